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

    /// The same item, for one of its students alone.
    pub fn only(&self, view: &Value, student: &str) -> Value {
        self.view(&json!({"item": view["at"]["item"], "member": student, "is_only": true}))
    }

    pub fn open(&self, item: &str) -> Value {
        self.view(&json!({"item": item}))
    }

    /// What the page shows after points and a comment have been typed and saved.
    pub fn mark(&self, view: &Value, points: &str, comment: &str) -> Result<Value, String> {
        let action = json!({"do": "mark", "points": points, "comment": comment});
        self.change(view, "decide", json!({"action": action}))
    }

    /// The keys of the items that the queue lists.
    pub fn items(&self) -> Vec<String> {
        let summary = self.open("");
        let tags = summary["list"].as_str().unwrap().split('<');
        let positions = tags.filter_map(|tag| attribute(tag, "data-go"));
        let key = |position: Value| position["item"].as_str().unwrap().to_owned();
        positions.map(key).collect()
    }

    /// What the page shows after a key that has a button.
    pub fn press(&self, view: &Value, key: &str) -> Result<Value, String> {
        let html = html_of(view);
        let is_its = |tag: &&str| tag.contains(&format!("data-key=\"{key}\""));
        let tag = html
            .split('<')
            .find(is_its)
            .ok_or(format!("{key} has no button"))?;
        match attribute(tag, "data-go") {
            Some(position) => Ok(self.view(&position)),
            None => self.change(
                view,
                "decide",
                json!({"action": attribute(tag, "data-decide")}),
            ),
        }
    }

    /// From the summary on.
    pub fn after_keys(&self, keys: &[&str]) -> Value {
        let press = |view, key: &&str| self.press(&view, key).unwrap();
        keys.iter().fold(self.view(&json!({})), press)
    }
}

/// One that holds JSON.
fn attribute(tag: &str, name: &str) -> Option<Value> {
    let text = tag.split_once(&format!("{name}=\""))?.1.split_once('"')?.0;
    serde_json::from_str(&html_escape::decode_html_entities(text)).ok()
}

/// The item and its buttons, as HTML.
pub fn html_of(view: &Value) -> String {
    let parts = [&view["item"], &view["bar"]];
    parts.map(|part| part.as_str().unwrap()).concat()
}

impl Drop for Marking {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
