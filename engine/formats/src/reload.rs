//! The messages that `mode13 run` sends to a running game.
//!
//! Each is a byte for its kind, a little-endian 4-byte length, and that many bytes. A program gets
//! them on its standard input, and a page from its server.

/// The environment variable, or the page's `data-reload`, holds [`VERSION`] under `mode13 run`.
pub const VARIABLE: &str = "MODE13_RELOAD";
/// The version of the messages.
pub const VERSION: &str = "1";

const PACK: u8 = b'P';
const PROBLEMS: u8 = b'!';

/// One message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Message {
    /// All of the game's assets, baked again.
    Pack(Vec<u8>),
    /// What is wrong with the files or the code. It is empty once they are mended.
    Problems(String),
}

impl Message {
    /// As it is sent.
    pub fn to_bytes(&self) -> Vec<u8> {
        let (kind, body) = match self {
            Self::Pack(pack) => (PACK, &pack[..]),
            Self::Problems(text) => (PROBLEMS, text.as_bytes()),
        };
        [&[kind][..], &(body.len() as u32).to_le_bytes(), body].concat()
    }

    /// Takes the first message off the bytes received so far, if all of it has come.
    pub fn take(received: &mut Vec<u8>) -> Option<Self> {
        let (&[kind, length @ ..], rest) = received.split_first_chunk::<5>()?;
        let body = rest.get(..u32::from_le_bytes(length) as usize)?.to_vec();
        received.drain(..5 + body.len());
        Some(match kind {
            PACK => Self::Pack(body),
            _ => Self::Problems(String::from_utf8_lossy(&body).into()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_is_taken_only_when_it_is_whole() {
        let messages = [Message::Problems("ab".into()), Message::Pack(vec![7; 300])];
        assert_eq!(messages[0].to_bytes(), b"!\x02\0\0\0ab");
        let (mut received, mut taken) = (Vec::new(), Vec::new());
        for byte in messages.iter().flat_map(Message::to_bytes) {
            received.push(byte);
            taken.extend(Message::take(&mut received));
        }
        assert_eq!((&taken[..], received.len()), (&messages[..], 0));
    }
}
