//! F12, F9 and `--capture`. The game's thread only asks for pictures and passes them on; another
//! thread encodes them, and hands the memory back.

mod gif_writer;
mod movie;
mod y4m_writer;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::thread::JoinHandle;

use self::movie::Movie;
pub(super) use self::movie::MoviePath;
use crate::base::ablation::Idea;
use crate::base::error::{Error, Result};
use crate::base::image::Image;
use crate::gpu::Renderer;

/// All the pictures that capturing ever holds: 2 MB at 320x200.
const PICTURES: usize = 8;

/// What a picture is for.
#[derive(Default)]
struct Order {
    step: u32,
    screenshot: Option<PathBuf>,
    /// The GIF of F9 to add it to. A picture for another, or for none, ends the one before.
    clip: Option<PathBuf>,
}

struct Worker {
    jobs: Sender<(Image, Order)>,
    spare: Receiver<Image>,
    thread: JoinHandle<Result<()>>,
}

pub(crate) struct Capture {
    title: String,
    /// Whether a player is waiting, so that a late encoder must lose frames, not hold them up.
    is_live: bool,
    records_run: bool,
    wants_screenshot: bool,
    clip: Option<PathBuf>,
    has_open_clip: bool,
    /// Those that the GPU has yet to give back.
    pending: VecDeque<(Image, Order)>,
    worker: Option<Worker>,
    files_named: u32,
}

impl Capture {
    pub fn new(title: &str, is_live: bool, run: Option<&Path>) -> Result<Self> {
        let safe = |letter: char| if letter.is_alphanumeric() { letter } else { '-' };
        Ok(Self {
            title: title.to_lowercase().chars().map(safe).take(50).collect(),
            is_live,
            records_run: run.is_some(),
            wants_screenshot: false,
            clip: None,
            has_open_clip: false,
            pending: VecDeque::new(),
            worker: run.map(|path| Worker::start(Some(Movie::create(path)?))).transpose()?,
            files_named: 0,
        })
    }

    pub fn request_screenshot(&mut self) {
        self.wants_screenshot = true;
    }

    /// Returns whether one is now being recorded.
    pub fn toggle_gif(&mut self) -> bool {
        self.clip = if self.clip.is_some() { None } else { Some(self.unused_path("gif")) };
        self.clip.is_some()
    }

    /// In the user's folder of pictures, if there is one, or else the current folder.
    fn unused_path(&mut self, extension: &str) -> PathBuf {
        let folder = dirs::picture_dir().filter(|folder| folder.is_dir()).unwrap_or_default();
        loop {
            self.files_named += 1;
            let path = folder.join(format!("{}-{:03}.{extension}", self.title, self.files_named));
            if !path.exists() {
                return path;
            }
        }
    }

    /// Whether the renderer is to copy the frame that shows this step.
    pub fn wants_frame(&mut self, step: u32) -> bool {
        if !(self.records_run || self.wants_screenshot || self.clip.is_some() || self.has_open_clip)
        {
            return false;
        }
        if self.worker.is_none() {
            self.worker = Worker::start(None).inspect_err(|error| log::warn!("{error}")).ok();
        }
        let spare = self.worker.as_ref().map(|worker| &worker.spare);
        let take = |spare: &Receiver<_>| {
            if self.is_live { spare.try_recv().ok() } else { spare.recv().ok() }
        };
        let Some(image) = spare.and_then(take) else { return false };
        let screenshot =
            std::mem::take(&mut self.wants_screenshot).then(|| self.unused_path("png"));
        self.has_open_clip = self.clip.is_some();
        self.pending.push_back((image, Order { step, screenshot, clip: self.clip.clone() }));
        true
    }

    /// Passes on the pictures that are ready; with `wait`, all of them. Fails if `--capture` has.
    pub fn collect(&mut self, renderer: &mut Renderer, wait: bool) -> Result<()> {
        while let Some((image, _)) = self.pending.front_mut()
            && renderer.take_capture(wait || Idea::LateReadback.is_off(), image)
        {
            if let (Some(job), Some(worker)) = (self.pending.pop_front(), &self.worker) {
                // A worker that has stopped says why below.
                let _ = worker.jobs.send(job);
            }
        }
        self.worker.take_if(|worker| worker.thread.is_finished()).map_or(Ok(()), Worker::join)
    }

    /// Waits until every file is whole. With no renderer, each ends before the pictures that the
    /// GPU still had.
    pub fn finish(&mut self, renderer: Option<&mut Renderer>) -> Result<()> {
        renderer.map_or(Ok(()), |renderer| self.collect(renderer, true))?;
        self.worker.take().map_or(Ok(()), Worker::join)
    }
}

impl Worker {
    fn start(run: Option<Movie>) -> Result<Self> {
        let ((jobs, queue), (give_back, spare)) = (channel(), sync_channel(PICTURES));
        (0..PICTURES).for_each(|_| _ = give_back.send(Image::default()));
        let builder = std::thread::Builder::new().name("capture".into());
        let thread = builder.spawn(move || encode(queue, give_back, run));
        Ok(Self {
            jobs,
            spare,
            thread: thread.map_err(|error| Error::about("cannot capture", error))?,
        })
    }

    fn join(self) -> Result<()> {
        drop(self.jobs);
        self.thread.join().unwrap_or_else(|_| Err(Error::new("the capture's encoder crashed")))
    }
}

/// A key's file that cannot be written is a warning, and the game goes on.
fn encode(
    queue: Receiver<(Image, Order)>,
    give_back: SyncSender<Image>,
    mut run: Option<Movie>,
) -> Result<()> {
    let tell = |path: &Path, saved: Result<()>| match saved {
        Ok(()) => log::info!("saved {}", path.display()),
        Err(error) => log::warn!("{error}"),
    };
    let close =
        |(path, movie): (PathBuf, Result<Movie>)| tell(&path, movie.and_then(Movie::finish));
    let mut clip: Option<(PathBuf, Result<Movie>)> = None;
    for (image, order) in queue {
        if let Some(movie) = &mut run {
            movie.add(&image, order.step)?;
        }
        clip.take_if(|(path, _)| order.clip.as_ref() != Some(path)).into_iter().for_each(close);
        if let Some(path) = &order.screenshot {
            tell(path, image.save(path));
        }
        if let Some(path) = order.clip {
            let (_, slot) = clip.get_or_insert_with(|| (path.clone(), Movie::create(&path)));
            if let Ok(Err(error)) = slot.as_mut().map(|movie| movie.add(&image, order.step)) {
                *slot = Err(error);
            }
        }
        // The game's thread stops listening only at the end.
        let _ = give_back.send(image);
    }
    clip.into_iter().for_each(close);
    run.map_or(Ok(()), Movie::finish)
}
