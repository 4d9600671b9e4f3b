//! Joysticks whose buttons SDL does not know. Each is named on screen, and a press on it starts a
//! [`Mapping`]. The result is kept in a file that all the user's games share.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use sdl2::joystick::Joystick;
use sdl2::{GameControllerSubsystem, JoystickSubsystem, sys};

use super::mapping::{Mapping, Outcome, Reading};
use crate::data::storage::Storage;
use crate::host::sdl::Sdl;
use crate::host::{Host, PadPrompt};

/// One of SDL's mappings on each line. A later line takes the place of an earlier.
const FILE_NAME: &str = "gamepads.txt";
/// How long a joystick's name is shown.
const OFFER_TIME: Duration = Duration::from_secs(8);

struct Stranger {
    joystick: Joystick,
    name: String,
    /// As it was at the last poll.
    last: Option<Reading>,
}

pub(super) struct Unmapped {
    open: Vec<Stranger>,
    /// The instance that is being mapped.
    mapping: Option<(u32, Mapping)>,
    /// The instance that is named on screen, and since when. That is set by the next poll.
    offer: Option<(u32, Option<Duration>)>,
    /// `None` for the usual one.
    pub(super) folder: Option<PathBuf>,
    joysticks: JoystickSubsystem,
    controllers: GameControllerSubsystem,
}

impl Unmapped {
    pub fn new(sdl: &sdl2::Sdl) -> Result<Self, String> {
        let (joysticks, controllers) = (sdl.joystick()?, sdl.game_controller()?);
        let (open, mapping, offer, folder) = Default::default();
        Ok(Self { open, mapping, offer, folder, joysticks, controllers })
    }

    /// Takes a joystick that is no gamepad to SDL. Returns whether a kept mapping has made it one.
    pub fn add(&mut self, device_index: u32) -> bool {
        let joystick = match self.joysticks.open(device_index) {
            Ok(joystick) => joystick,
            Err(cause) => {
                let name = self.joysticks.name_for_index(device_index);
                log::warn!("cannot open {}: {cause}", name.as_deref().unwrap_or("a joystick"));
                return false;
            }
        };
        let kept = self.file().and_then(fs::read).unwrap_or_default();
        let (kept, start) = (String::from_utf8_lossy(&kept), format!("{},", joystick.guid()));
        let mut lines = kept.lines().rev().filter(|line| line.starts_with(&start));
        if lines.any(|line| self.controllers.add_mapping(line).is_ok()) {
            return true;
        }
        let name = joystick.name().replace(|c: char| c == ',' || c.is_control(), " ");
        log::warn!("SDL does not know the buttons of {name}. Press one of them to set it up");
        self.offer = Some((joystick.instance_id(), None));
        self.open.push(Stranger { joystick, name, last: None });
        false
    }

    /// Stops asking for buttons. Returns whether it was.
    pub fn cancel(&mut self) -> bool {
        self.mapping.take().is_some()
    }

    /// Call it once a frame. Returns the device indices of the joysticks that have become gamepads.
    pub fn poll(&mut self) -> Vec<u32> {
        if self.open.is_empty() {
            return Vec::new();
        }
        let now = Sdl::now();
        self.open.retain(|stranger| stranger.joystick.attached());
        self.offer = self.offer.map(|(instance, since)| (instance, since.or(Some(now))));
        self.offer.take_if(|(_, since)| since.is_some_and(|since| now - since > OFFER_TIME));
        let mut outcome = Outcome::GivenUp;
        for stranger in &mut self.open {
            let (instance, reading) = (stranger.joystick.instance_id(), read(&stranger.joystick));
            let is_pressed = stranger.last.as_ref().is_some_and(|it| reading.has_press_since(it));
            match &mut self.mapping {
                Some((mapped, mapping)) if *mapped == instance => {
                    outcome = mapping.follow(&reading, now);
                }
                None if is_pressed => {
                    let mapping = Mapping::new(rest_of(&stranger.joystick), &reading, now);
                    self.mapping = Some((instance, mapping));
                    (self.offer, outcome) = (None, Outcome::Asking);
                }
                _ => {}
            }
            stranger.last = Some(reading);
        }
        match (self.mapping.take_if(|_| !matches!(outcome, Outcome::Asking)), outcome) {
            (Some((instance, _)), Outcome::Mapped(buttons)) => self.finish(instance, &buttons),
            _ => Vec::new(),
        }
    }

    /// A mapping serves every joystick of its model.
    fn finish(&mut self, instance: u32, buttons: &str) -> Vec<u32> {
        let Some(Stranger { joystick, name, .. }) = self.find(instance) else { return Vec::new() };
        let model = joystick.guid();
        let line = format!("{model},{name},{buttons}");
        if let Err(cause) = self.controllers.add_mapping(&line) {
            log::warn!("SDL refuses the mapping of {name}: {cause}");
            return Vec::new();
        }
        if let Err(cause) = self.keep(&line) {
            log::warn!("cannot keep the mapping of {name} in {FILE_NAME}: {cause}");
        }
        self.open.retain(|stranger| stranger.joystick.guid() != model);
        let indices = 0..self.joysticks.num_joysticks().unwrap_or(0);
        indices.filter(|&it| self.joysticks.device_guid(it).is_ok_and(|it| it == model)).collect()
    }

    fn keep(&self, line: &str) -> io::Result<()> {
        let path = self.file()?;
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = File::options().create(true).append(true).open(path)?;
        // A power cut may have left the last line with no end.
        file.write_all(format!("\n{line}\n").as_bytes())?;
        file.sync_all()
    }

    fn file(&self) -> io::Result<PathBuf> {
        let usual = || Storage::for_game("mode13").folder().map(PathBuf::from);
        let folder = self.folder.clone().or_else(usual);
        Ok(folder.ok_or(io::Error::other("there is no home folder"))?.join(FILE_NAME))
    }

    fn find(&self, instance: u32) -> Option<&Stranger> {
        self.open.iter().find(|stranger| stranger.joystick.instance_id() == instance)
    }

    pub fn prompt(&self) -> Option<PadPrompt> {
        match &self.mapping {
            Some((instance, mapping)) => Some(mapping.prompt(&self.find(*instance)?.name)),
            None => Some(PadPrompt::Offer { name: self.find(self.offer?.0)?.name.clone() }),
        }
    }
}

/// The first value that SDL saw of each axis. The player may be holding a stick by now.
fn rest_of(joystick: &Joystick) -> Vec<i16> {
    let rest = |axis| {
        let mut value = 0;
        // SAFETY: the joystick is open, and SDL checks the number.
        unsafe { sys::SDL_JoystickGetAxisInitialState(raw(joystick), axis as i32, &mut value) };
        value
    };
    (0..joystick.num_axes()).map(rest).collect()
}

fn raw(joystick: &Joystick) -> *mut sys::SDL_Joystick {
    // SAFETY: it takes a plain number.
    unsafe { sys::SDL_JoystickFromInstanceID(joystick.instance_id() as i32) }
}

fn read(joystick: &Joystick) -> Reading {
    // SAFETY: the joystick is open, and SDL checks the number. The wrapper's own call panics on a
    // hat that reports two opposite sides.
    let hat = |hat| unsafe { sys::SDL_JoystickGetHat(raw(joystick), hat as i32) };
    Reading {
        buttons: (0..joystick.num_buttons())
            .map(|it| joystick.button(it).is_ok_and(|it| it))
            .collect(),
        hats: (0..joystick.num_hats()).map(hat).collect(),
        axes: (0..joystick.num_axes()).map(|axis| joystick.axis(axis).unwrap_or(0)).collect(),
    }
}
