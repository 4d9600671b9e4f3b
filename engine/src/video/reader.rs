//! Reads Y4M frames ahead on a thread, into a few buffers that go round and round.

use std::io::{BufRead, BufReader, Read};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use glam::UVec2;

use crate::assets::atlas::MAX_SIDE;
use crate::{Error, Result};

/// Enough to ride out a pipe that delivers in bursts.
const FRAMES_AHEAD: usize = 4;
/// Far over any real video, and low enough that one update reads a bounded number of frames.
const MAX_FRAMES_PER_SECOND: usize = 1000;

pub(super) struct Reader {
    pub size: UVec2,
    /// Frames, in so many seconds.
    pub rate: (u64, u64),
    pub is_full_range: bool,
    filled: Receiver<Result<Vec<u8>>>,
    spent: SyncSender<Vec<u8>>,
}

impl Reader {
    pub fn new(source: impl Read + Send + 'static) -> Result<Self> {
        let source = Shared::new(source);
        let mut decoder = y4m::decode(source.clone()).map_err(|error| match error {
            y4m::Error::IoError(error) => Error::new(error),
            y4m::Error::EOF => Error::new("it is empty, or cut off in its header"),
            _ => Error::new("it is not a Y4M video of 8-bit 4:2:0; ffmpeg makes one with `-pix_fmt yuv420p -f yuv4mpegpipe`"),
        })?;
        let (width, height) = (decoder.get_width(), decoder.get_height());
        let rate = decoder.get_framerate();
        use y4m::Colorspace::{C420, C420jpeg, C420mpeg2, C420paldv};
        if !matches!(decoder.get_colorspace(), C420 | C420jpeg | C420mpeg2 | C420paldv) {
            return Err(Error::new(
                "its pixels are not 8-bit 4:2:0; give ffmpeg `-pix_fmt yuv420p`",
            ));
        }
        if width.max(height) > MAX_SIDE as usize {
            return Err(Error::new(format!(
                "it is {width}x{height}, and a side can be {MAX_SIDE} at most"
            )));
        }
        if !(rate.num > 0 && (1..=1 << 30).contains(&rate.den))
            || rate.num / rate.den > MAX_FRAMES_PER_SECOND
        {
            return Err(Error::new(format!("its frame rate, {rate}, cannot be played")));
        }
        let mut parameters = decoder.get_raw_params().split(|&byte| byte == b' ');
        let is_full_range = parameters.any(|parameter| parameter == b"XCOLORRANGE=FULL");

        let (send_filled, filled) = sync_channel(FRAMES_AHEAD);
        let (spent, receive_spent) = sync_channel::<Vec<u8>>(FRAMES_AHEAD);
        (0..FRAMES_AHEAD).for_each(|_| _ = spent.send(Vec::new()));
        let read = move || {
            for (mut buffer, number) in
                receive_spent.into_iter().zip(1..).take_while(|_| !source.is_at_end())
            {
                let frame = decoder.read_frame().map(|frame| {
                    buffer.clear();
                    for plane in [frame.get_y_plane(), frame.get_u_plane(), frame.get_v_plane()] {
                        buffer.extend_from_slice(plane);
                    }
                    buffer
                });
                let frame = frame.map_err(|error| match error {
                    y4m::Error::IoError(error) => {
                        Error::about(format_args!("frame {number}"), error)
                    }
                    y4m::Error::EOF => Error::new(format_args!("it is cut off in frame {number}")),
                    _ => Error::new(format_args!("frame {number} is damaged")),
                });
                let has_failed = frame.is_err();
                if send_filled.send(frame).is_err() || has_failed {
                    break;
                }
            }
        };
        std::thread::Builder::new().name("video".into()).spawn(read).map_err(Error::new)?;
        let (size, rate) =
            (UVec2::new(width as u32, height as u32), (rate.num as u64, rate.den as u64));
        Ok(Self { size, rate, is_full_range, filled, spent })
    }

    /// Waits for the next frame: its Y, U and V planes. `None` is the end.
    pub fn next(&self) -> Result<Option<Vec<u8>>> {
        self.filled.recv().ok().transpose()
    }

    pub fn give_back(&self, buffer: Vec<u8>) {
        // The thread is gone if the video has ended.
        let _ = self.spent.send(buffer);
    }
}

/// Lets the thread look ahead in a source that the decoder owns, because the decoder reports a
/// clean end and a cut-off frame alike.
struct Shared<R>(std::sync::Arc<std::sync::Mutex<BufReader<R>>>);

impl<R: Read> Shared<R> {
    fn new(source: R) -> Self {
        Self(std::sync::Arc::new(BufReader::new(source).into()))
    }

    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn is_at_end(&self) -> bool {
        self.0.lock().is_ok_and(|mut source| source.fill_buf().is_ok_and(<[u8]>::is_empty))
    }
}

impl<R: Read> Read for Shared<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.lock().map_or(Ok(0), |mut source| source.read(buffer))
    }
}
