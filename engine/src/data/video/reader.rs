//! Reads frames ahead on a thread, into a few buffers that go round and round.

use std::io::{BufReader, Read};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use super::y4m::Header;
use crate::base::error::{Error, Result};
use crate::base::waiting;

/// Enough to ride out a pipe that delivers in bursts.
const FRAMES_AHEAD: usize = 4;

pub(super) struct Reader {
    pub header: Header,
    filled: Receiver<Result<Vec<u8>>>,
    spent: SyncSender<Vec<u8>>,
}

impl Reader {
    pub fn new(source: impl Read + Send + 'static) -> Result<Self> {
        let mut source = BufReader::new(source);
        let (send_header, header) = sync_channel(1);
        let (send_filled, filled) = sync_channel(FRAMES_AHEAD);
        let (spent, receive_spent) = sync_channel(FRAMES_AHEAD);
        (0..FRAMES_AHEAD).for_each(|_| _ = spent.send(Vec::new()));
        let read = move || {
            let header = Header::read(&mut source);
            _ = send_header.send(header.clone());
            let Ok(header) = header else { return };
            for (mut planes, number) in receive_spent.into_iter().zip(1..) {
                // If nobody listens any more, no buffer comes back either, and the loop ends.
                match header.read_frame(&mut source, number, &mut planes) {
                    Ok(true) => _ = send_filled.send(Ok(planes)),
                    Ok(false) => return,
                    Err(error) => return drop(send_filled.send(Err(error))),
                }
            }
        };
        std::thread::Builder::new().name("video".into()).spawn(read).map_err(Error::new)?;
        let header = waiting::receive(&header).ok_or_else(|| Error::new("it sent nothing"))??;
        Ok(Self { header, filled, spent })
    }

    /// Waits for the next frame: its Y, U and V planes. `None` is the end, of the video or of
    /// the game.
    pub fn next(&mut self) -> Result<Option<Vec<u8>>> {
        waiting::receive(&self.filled).transpose()
    }

    pub fn give_back(&mut self, buffer: Vec<u8>) {
        // The thread is gone if the video has ended.
        let _ = self.spent.send(buffer);
    }
}
