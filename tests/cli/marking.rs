//! A running `nerode review`, and the requests that its page makes.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::scratch::Scratch;

/// It is killed when it is dropped.
pub struct Marking {
    child: Child,
    pub host: String,
    /// The secret, between slashes.
    pub root: String,
}

pub struct Response {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Response {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.body).into_owned()
    }
}

impl Marking {
    pub fn start(scratch: &Scratch, arguments: &str) -> Self {
        let mut command = scratch.command(&format!("{arguments} --no-open"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut line)
            .unwrap();
        let address = line.trim().split_once("http://").unwrap().1;
        let (host, root) = address.split_at(address.find('/').unwrap());
        Self {
            host: host.to_owned(),
            root: root.to_owned(),
            child,
        }
    }

    /// `start` is the method and the whole path.
    pub fn send(&self, start: &str, host: &str, body: &str) -> Response {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let length = body.len();
        let head = format!("Host: {host}\r\nConnection: close\r\nContent-Length: {length}");
        stream
            .write_all(format!("{start} HTTP/1.1\r\n{head}\r\n\r\n{body}").as_bytes())
            .unwrap();
        let mut all = Vec::new();
        stream.read_to_end(&mut all).unwrap();
        let end = all.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        let head = String::from_utf8(all[..end].to_vec()).unwrap();
        Response {
            status: head[9..12].parse().unwrap(),
            head,
            body: all[end + 4..].to_vec(),
        }
    }

    pub fn get(&self, path: &str) -> Response {
        self.send(&format!("GET {}{path}", self.root), &self.host, "")
    }

    pub fn post(&self, path: &str, body: &Value) -> Response {
        self.send(
            &format!("POST {}{path}", self.root),
            &self.host,
            &body.to_string(),
        )
    }

    pub fn view(&self, at: &Value) -> Value {
        let response = self.post("view", &json!({"revision": 0, "at": at}));
        serde_json::from_slice(&response.body).unwrap_or_else(|_| panic!("{}", response.text()))
    }

    /// What the page shows after a change that it asks for from a `view`, or the refusal.
    pub fn change(&self, view: &Value, path: &str, mut body: Value) -> Result<Value, String> {
        (body["revision"], body["at"]) = (view["revision"].clone(), view["at"].clone());
        let response = self.post(path, &body);
        let changed: Value = serde_json::from_slice(&response.body).map_err(|_| response.text())?;
        Ok(self.view(&changed["next"]))
    }

    /// What the page shows after a key that has a button.
    pub fn press(&self, view: &Value, key: &str) -> Result<Value, String> {
        let html = [&view["item"], &view["bar"]]
            .map(|part| part.as_str().unwrap())
            .concat();
        let is_its = |tag: &&str| tag.contains(&format!("data-key=\"{key}\""));
        let tag = html
            .split('<')
            .find(is_its)
            .ok_or(format!("{key} has no button"))?;
        let attribute = |name: &str| -> Option<Value> {
            let text = tag.split_once(&format!("{name}=\""))?.1.split_once('"')?.0;
            serde_json::from_str(&html_escape::decode_html_entities(text)).ok()
        };
        match attribute("data-go") {
            Some(position) => Ok(self.view(&position)),
            None => self.change(view, "decide", json!({"action": attribute("data-decide")})),
        }
    }

    /// From the summary on.
    pub fn after_keys(&self, keys: &[&str]) -> Value {
        let press = |view, key: &&str| self.press(&view, key).unwrap();
        keys.iter().fold(self.view(&json!({})), press)
    }
}

impl Drop for Marking {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
