//! HTTP on 127.0.0.1, for whoever has the secret. Requests are answered one at a time.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::{Arc, mpsc};

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Response, StatusCode};
use hyper_util::rt::TokioIo;
use tokio::sync::oneshot;

const LARGEST_REQUEST: usize = 1 << 20;

/// Only the page's own scripts run. A PDF is shown from a blob, whose address has no secret in it.
const FOR_THE_PAGE: &str = "default-src 'none'; script-src 'self'; \
    style-src 'self' 'unsafe-inline'; \
    img-src 'self' data:; connect-src 'self'; frame-src 'self' blob:; object-src blob:; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'self'";
/// Nothing runs in a student's file, even where it is opened by itself.
const FOR_A_FILE: &str = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

pub(super) struct Request {
    /// What follows the secret and its slash.
    pub path: String,
    /// That of a POST.
    pub body: Option<Vec<u8>>,
}

pub(super) struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Vec<u8>,
    /// Whether it is someone's file, and no part of the page.
    pub is_file: bool,
}

impl Reply {
    /// A part of the page.
    pub fn of(media_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status: StatusCode::OK,
            media_type,
            body: body.into(),
            is_file: false,
        }
    }

    /// With the reason as plain text.
    pub fn refusal(status: StatusCode, why: &str) -> Self {
        Self {
            status,
            ..Self::of("text/plain; charset=utf-8", why)
        }
    }

    /// A browser saves it, unless the page itself shows it.
    pub fn file(media_type: &'static str, body: Vec<u8>) -> Self {
        Self {
            is_file: true,
            ..Self::of(media_type, body)
        }
    }

    fn into_response(self) -> Response<Full<Bytes>> {
        let (policy, disposition) = if self.is_file {
            (FOR_A_FILE, "attachment")
        } else {
            (FOR_THE_PAGE, "inline")
        };
        let mut response = Response::new(Full::from(self.body));
        *response.status_mut() = self.status;
        for (name, value) in [
            (header::CONTENT_TYPE, self.media_type),
            (header::CONTENT_SECURITY_POLICY, policy),
            (header::CONTENT_DISPOSITION, disposition),
            (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
            (header::REFERRER_POLICY, "no-referrer"),
            (header::CACHE_CONTROL, "no-store"),
        ] {
            let value = HeaderValue::from_static(value);
            response.headers_mut().insert(name, value);
        }
        response
    }
}

type Exchange = (Request, oneshot::Sender<Reply>);

pub(crate) struct Server {
    /// With the secret.
    pub address: String,
    exchanges: mpsc::Receiver<Exchange>,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn listen(port: u16) -> io::Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
        listener.set_nonblocking(true)?;
        let mut secret = [0; 16];
        getrandom::fill(&mut secret).map_err(|cause| io::Error::other(cause.to_string()))?;
        let (sender, exchanges) = mpsc::channel();
        let gate = Gate {
            host: listener.local_addr()?.to_string(),
            root: format!("/{:032x}/", u128::from_le_bytes(secret)),
            sender,
        };
        let address = format!("http://{}{}", gate.host, gate.root);
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_io()
            .build()?;
        std::thread::Builder::new().spawn(move || runtime.block_on(accept(listener, gate)))?;
        Ok(Self { address, exchanges })
    }

    /// Answers each request that has passed the gate. It returns only if the network fails.
    pub(super) fn answer(self, mut reply_to: impl FnMut(Request) -> Reply) {
        for (request, sender) in self.exchanges {
            // The tab may have been closed meanwhile.
            let _ = sender.send(reply_to(request));
        }
    }
}

async fn accept(listener: TcpListener, gate: Gate) -> io::Result<()> {
    let listener = tokio::net::TcpListener::from_std(listener)?;
    let gate = Arc::new(gate);
    loop {
        let Ok((stream, _)) = listener.accept().await else {
            // The connections that are open must get their turn to end.
            tokio::task::yield_now().await;
            continue;
        };
        let _ = stream.set_nodelay(true);
        let gate = gate.clone();
        let service = service_fn(move |request| {
            let gate = gate.clone();
            async move { Ok::<_, Infallible>(gate.pass(request).await.into_response()) }
        });
        tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
    }
}

/// Other users of the machine lack the secret.
/// A web page that has its name point here has another host.
struct Gate {
    host: String,
    root: String,
    sender: mpsc::Sender<Exchange>,
}

impl Gate {
    async fn pass(&self, request: hyper::Request<Incoming>) -> Reply {
        let Some(path) = self.path_below_secret(&request) else {
            let why = "Use the whole address that `nerode review` printed.";
            return Reply::refusal(StatusCode::FORBIDDEN, why);
        };
        let body = match *request.method() {
            Method::GET => None,
            Method::POST => match Limited::new(request, LARGEST_REQUEST).collect().await {
                Ok(body) => Some(body.to_bytes().into()),
                Err(_) => {
                    return Reply::refusal(StatusCode::PAYLOAD_TOO_LARGE, "That is too long.");
                }
            },
            _ => return Reply::refusal(StatusCode::METHOD_NOT_ALLOWED, "Use GET or POST."),
        };
        let (sender, reply) = oneshot::channel();
        let _ = self.sender.send((Request { path, body }, sender));
        let stopped = |_| Reply::refusal(StatusCode::SERVICE_UNAVAILABLE, "nerode has stopped.");
        reply.await.unwrap_or_else(stopped)
    }

    fn path_below_secret(&self, request: &hyper::Request<Incoming>) -> Option<String> {
        let (root, rest) = request.uri().path().split_at_checked(self.root.len())?;
        // Every byte is compared, so that the time tells nothing of the secret.
        let pairs = root.bytes().zip(self.root.bytes());
        let has_secret = pairs.fold(0, |differences, (a, b)| differences | (a ^ b)) == 0;
        let hosts = request.headers().get_all(header::HOST);
        (has_secret && hosts.iter().eq([&self.host])).then(|| rest.to_owned())
    }
}
