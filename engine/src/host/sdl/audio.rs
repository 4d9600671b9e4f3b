//! The sound device.
//!
//! The mixer is lent to SDL's thread while a device is open, and taken back when the device is
//! lost. A game cannot tell: its music and loops go on as soon as there is a device again.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use sdl2::AudioSubsystem;
use sdl2::audio::{AudioCallback, AudioDevice, AudioSpecDesired, AudioStatus};

use super::Sdl;
use super::underruns::Underruns;
use crate::host::Host;
use crate::systems::audio::{Audio, Mixer, RATE};

/// Frames that SDL asks for at a time: 12 ms, or twice that where the game may hold the only core.
/// They double after each underrun.
const FIRST_BUFFER: u16 = 512;
const LARGEST_BUFFER: u16 = 2048;
/// These keep time by sleeping, so they are always late, and nobody hears them.
const UNHEARD_DRIVERS: [&str; 2] = ["dummy", "disk"];
/// The wait before a lost device is tried again. It doubles with each failure, since a try can
/// hold up a frame.
const FIRST_WAIT: Duration = Duration::from_millis(250);
const LONGEST_WAIT: Duration = Duration::from_secs(8);

/// Plays an [`Audio`] on the system's default device, whenever there is one.
pub(crate) struct Speaker {
    /// `None` if SDL has no sound driver that works.
    subsystem: Option<AudioSubsystem>,
    device: Option<AudioDevice<Feed>>,
    /// The mixer, while no device has it.
    mixer: Option<Box<Mixer>>,
    buffer: u16,
    has_run_dry: Arc<AtomicBool>,
    last_try: Instant,
    wait: Duration,
    warned: bool,
}

struct Feed {
    mixer: Option<Box<Mixer>>,
    /// `None` where an underrun would change nothing.
    underruns: Option<Underruns>,
    has_run_dry: Arc<AtomicBool>,
}

impl AudioCallback for Feed {
    type Channel = i16;

    fn callback(&mut self, samples: &mut [i16]) {
        let frames = samples.as_chunks_mut().0;
        if self.underruns.as_mut().is_some_and(|it| it.follow(Sdl::now(), frames.len() as u32)) {
            self.has_run_dry.store(true, Ordering::Relaxed);
        }
        if let Some(mixer) = &mut self.mixer {
            mixer.fill(frames);
        }
    }
}

impl Speaker {
    /// Starts playing `audio`. With no device there is one warning, then silence.
    pub(crate) fn open(sdl: &sdl2::Sdl, audio: &mut Audio) -> Self {
        let has_one_core = std::thread::available_parallelism().is_ok_and(|cores| cores.get() == 1);
        let mut speaker = Self {
            subsystem: None,
            device: None,
            mixer: None,
            buffer: if has_one_core { 2 * FIRST_BUFFER } else { FIRST_BUFFER },
            has_run_dry: Arc::default(),
            last_try: Instant::now(),
            wait: FIRST_WAIT,
            warned: false,
        };
        match sdl.audio() {
            Ok(subsystem) => {
                speaker.subsystem = Some(subsystem);
                speaker.mixer = Some(Box::new(audio.connect()));
                speaker.open_device();
            }
            Err(cause) => speaker.warn(&cause),
        }
        speaker
    }

    /// Call once a frame. It reopens a device that is lost or has run dry.
    pub(crate) fn update(&mut self, audio: &mut Audio) {
        if self.subsystem.is_some() && !audio.is_connected() {
            let mixer = Some(Box::new(audio.connect()));
            match &mut self.device {
                Some(device) => device.lock().mixer = mixer,
                None => self.mixer = mixer,
            }
        }
        audio.maintain();
        if let Some(dry) = self.device.take_if(|_| self.has_run_dry.load(Ordering::Relaxed)) {
            self.mixer = dry.close_and_get_callback().mixer;
            self.buffer *= 2;
            log::info!("the sound broke up, so its buffer is now {} frames", self.buffer);
            self.open_device();
        }
        if let Some(lost) = self.device.take_if(|device| device.status() == AudioStatus::Stopped) {
            self.mixer = lost.close_and_get_callback().mixer;
            self.warn("the device was disconnected");
            // Only a device that had been working earns a quick retry.
            if self.last_try.elapsed() > LONGEST_WAIT {
                self.wait = FIRST_WAIT;
            }
            self.last_try = Instant::now();
        }
        let Some(mixer) = &mut self.mixer else { return };
        mixer.idle();
        if self.last_try.elapsed() < self.wait {
            return;
        }
        self.last_try = Instant::now();
        // SDL keeps this count up to date, and asking costs less than failing to open.
        let count = self.subsystem.as_ref().and_then(AudioSubsystem::num_audio_playback_devices);
        if count != Some(0) {
            self.wait = LONGEST_WAIT.min(2 * self.wait);
            self.open_device();
        }
    }

    /// SDL's name for the driver, and the buffer, while it has a device open.
    pub(crate) fn describe(&self) -> Option<String> {
        let driver = self.device.as_ref()?.subsystem().current_audio_driver();
        Some(format!("{driver} with a buffer of {} frames", self.buffer))
    }

    fn open_device(&mut self) {
        let Some(subsystem) = &self.subsystem else { return };
        // SDL converts, if the device wants another format.
        let spec = AudioSpecDesired {
            freq: Some(RATE as i32),
            channels: Some(2),
            samples: Some(self.buffer),
        };
        let is_heard = !UNHEARD_DRIVERS.contains(&subsystem.current_audio_driver());
        self.has_run_dry.store(false, Ordering::Relaxed);
        let feed = |_| Feed {
            mixer: self.mixer.take(),
            underruns: (is_heard && self.buffer < LARGEST_BUFFER).then(Underruns::default),
            has_run_dry: self.has_run_dry.clone(),
        };
        match subsystem.open_playback(None, &spec, feed) {
            Ok(device) => {
                device.resume();
                self.device = Some(device);
            }
            Err(cause) => self.warn(&cause),
        }
    }

    fn warn(&mut self, cause: &str) {
        if !std::mem::replace(&mut self.warned, true) {
            log::warn!("no sound: {cause}");
        }
    }
}

#[cfg(test)]
mod tests {
    use std::path::{Path, PathBuf};
    use std::sync::atomic::AtomicU32;
    use std::{env, fs, thread};

    use super::*;
    use crate::systems::audio::Frame;
    use crate::systems::audio::tests::{SOUNDS, TUNES, assert_same, counting, wav};

    const OUTPUT: &str = "SDL_DISKAUDIOFILE";

    /// SDL reads its driver from the environment, so each test runs again in a process of its
    /// own. There, this returns the file that the `disk` driver writes.
    fn alone_with(driver: &str) -> Option<PathBuf> {
        if let Some(path) = env::var_os(OUTPUT) {
            log::set_logger(&WARNINGS).unwrap();
            log::set_max_level(log::LevelFilter::Warn);
            return Some(path.into());
        }
        let folder = tempfile::tempdir().unwrap();
        let run = crate::base::rerun::these_tests()
            .args(["--exact", thread::current().name().unwrap()])
            .env("SDL_AUDIODRIVER", driver)
            .env(OUTPUT, folder.path().join("out.raw"))
            .output()
            .unwrap();
        let report = String::from_utf8_lossy(&run.stdout);
        assert!(run.status.success() && report.contains(" 1 passed"), "{report}");
        None
    }

    static WARNINGS: Warnings = Warnings(AtomicU32::new(0));

    struct Warnings(AtomicU32);

    impl log::Log for Warnings {
        fn enabled(&self, _: &log::Metadata) -> bool {
            true
        }

        fn log(&self, _: &log::Record) {
            self.0.fetch_add(1, Ordering::Relaxed);
        }

        fn flush(&self) {}
    }

    fn run_until(speaker: &mut Speaker, audio: &mut Audio, done: impl Fn(&Speaker) -> bool) {
        let start = Instant::now();
        while !done(speaker) {
            assert!(start.elapsed().as_secs() < 60, "it never happened");
            speaker.update(audio);
            thread::sleep(Duration::from_millis(5));
        }
    }

    /// What the device has played, from the end of the first silence.
    fn played(path: &Path) -> Vec<Frame> {
        let bytes = fs::read(path).unwrap_or_default();
        let frames = bytes.as_chunks::<4>().0.iter().map(|frame| bytemuck::cast(*frame));
        frames.skip_while(|frame| *frame == [0; 2]).collect()
    }

    #[test]
    fn the_device_gets_every_sample_of_effects_and_looping_music() {
        let Some(path) = alone_with("disk") else { return };
        let tune = counting(3001);
        let effect = [wav("a.wav", 44_100, &[[0, 20_000]; 500])];
        let mut audio = Audio::new(&effect, &[wav("b.wav", 44_100, &tune)]).unwrap();
        audio.play_music(TUNES[0]);
        let mut speaker = Speaker::open(&sdl2::init().unwrap(), &mut audio);
        audio.play(SOUNDS[0]);
        let after_effect = || played(&path).iter().rev().position(|frame| frame[1] > 0);
        run_until(&mut speaker, &mut audio, |_| after_effect() > Some(13_000));

        let heard = played(&path);
        let start = heard.iter().position(|frame| frame[1] > 0).unwrap();
        let mut expected: Vec<_> = tune.into_iter().cycle().take(heard.len()).collect();
        expected[start..][..500].iter_mut().for_each(|frame| frame[1] += 20_000);
        assert_same(&heard, &expected);
        assert_eq!(WARNINGS.0.load(Ordering::Relaxed), 0);
    }

    #[test]
    fn after_an_underrun_the_buffer_doubles_and_the_music_goes_on() {
        let Some(path) = alone_with("disk") else { return };
        let tune = counting(300_000);
        let mut audio = Audio::new(&[], &[wav("a.wav", 44_100, &tune)]).unwrap();
        audio.play_music(TUNES[0]);
        let mut speaker = Speaker::open(&sdl2::init().unwrap(), &mut audio);
        run_until(&mut speaker, &mut audio, |_| played(&path).len() > 3000);
        let before = speaker.buffer;
        speaker.has_run_dry.store(true, Ordering::Relaxed);
        speaker.update(&mut audio);
        run_until(&mut speaker, &mut audio, |_| played(&path).len() > 3000);

        assert_eq!(speaker.device.as_ref().unwrap().spec().samples, 2 * before);
        let heard = played(&path);
        let resumed = tune.iter().position(|frame| *frame == heard[0]).unwrap();
        assert!(resumed > 3000, "the music started again");
        assert_same(&heard[..3000], &tune[resumed..][..3000]);
    }

    #[test]
    fn a_new_audio_takes_over_the_device() {
        let Some(path) = alone_with("disk") else { return };
        let mut speaker = Speaker::open(&sdl2::init().unwrap(), &mut Audio::default());
        let tune = counting(3001);
        let mut audio = Audio::new(&[], &[wav("a.wav", 44_100, &tune)]).unwrap();
        audio.play_music(TUNES[0]);
        run_until(&mut speaker, &mut audio, |_| played(&path).len() > 3000);
        assert_same(&played(&path)[..3000], &tune[..3000]);
    }

    #[test]
    fn no_driver_is_one_warning_then_silence() {
        let Some(_) = alone_with("none-such") else { return };
        let mut audio = Audio::new(&[wav("a.wav", 44_100, &counting(10))], &[]).unwrap();
        let mut speaker = Speaker::open(&sdl2::init().unwrap(), &mut audio);
        for _ in 0..1000 {
            audio.play(SOUNDS[0]);
            speaker.update(&mut audio);
        }
        assert_eq!(WARNINGS.0.load(Ordering::Relaxed), 1);
    }

    #[test]
    fn a_device_that_comes_late_is_used() {
        let Some(path) = alone_with("disk") else { return };
        fs::create_dir(&path).unwrap();
        let tune = counting(3000);
        let files = [wav("a.wav", 44_100, &tune)];
        let mut audio = Audio::new(&files, &files).unwrap();
        let mut speaker = Speaker::open(&sdl2::init().unwrap(), &mut audio);
        audio.play_music(TUNES[0]);
        audio.play(SOUNDS[0]);
        run_until(&mut speaker, &mut audio, |speaker| speaker.wait > FIRST_WAIT);

        fs::remove_dir(&path).unwrap();
        run_until(&mut speaker, &mut audio, |_| played(&path).len() > 3000);
        // The effect is stale by now, and is left out.
        assert_same(&played(&path)[..3000], &tune);
        assert_eq!(WARNINGS.0.load(Ordering::Relaxed), 1);
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_lost_device_is_reopened_and_the_music_goes_on() {
        let Some(path) = alone_with("disk") else { return };
        // The driver reports a failed write as a disconnection.
        std::os::unix::fs::symlink("/dev/full", &path).unwrap();
        let tune = counting(300_000);
        let mut audio = Audio::new(&[], &[wav("a.wav", 44_100, &tune)]).unwrap();
        audio.play_music(TUNES[0]);
        let mut speaker = Speaker::open(&sdl2::init().unwrap(), &mut audio);
        run_until(&mut speaker, &mut audio, |speaker| speaker.device.is_none());

        fs::remove_file(&path).unwrap();
        run_until(&mut speaker, &mut audio, |_| played(&path).len() > 3000);
        let heard = played(&path);
        let resumed = tune.iter().position(|frame| *frame == heard[0]).unwrap();
        assert!(resumed > 0, "the music started again");
        assert_same(&heard[..3000], &tune[resumed..][..3000]);
        assert_eq!(WARNINGS.0.load(Ordering::Relaxed), 1);
    }
}
