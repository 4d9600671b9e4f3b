//! Reads each frame when it is due, where there are no threads to read ahead.

use std::io::{BufReader, Read};
use std::sync::Mutex;

use super::y4m::Header;
use crate::base::error::{Error, Result};

pub(super) struct Reader {
    pub header: Header,
    /// The lock is never taken. It gives a `Video` the same auto traits as it has with threads.
    source: Mutex<BufReader<Box<dyn Read + Send>>>,
    frames_read: u64,
    spare: Vec<u8>,
}

impl Reader {
    pub fn new(source: impl Read + Send + 'static) -> Result<Self> {
        let mut source = BufReader::new(Box::new(source) as Box<dyn Read + Send>);
        let header = Header::read(&mut source)?;
        Ok(Self { header, source: source.into(), frames_read: 0, spare: Vec::new() })
    }

    /// The next frame's Y, U and V planes. `None` is the end.
    pub fn next(&mut self) -> Result<Option<Vec<u8>>> {
        let source = self.source.get_mut().map_err(Error::new)?;
        let mut planes = std::mem::take(&mut self.spare);
        self.frames_read += 1;
        Ok(self.header.read_frame(source, self.frames_read, &mut planes)?.then_some(planes))
    }

    pub fn give_back(&mut self, buffer: Vec<u8>) {
        self.spare = buffer;
    }
}
