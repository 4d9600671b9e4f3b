//! The game's half of `mode13 run`, which only a debug build has.
//!
//! The host passes on the tool's [messages](mode13_formats::reload). The game ends when they do,
//! which is how it is restarted.

mod contents;
#[cfg(test)]
mod tests;

use std::sync::mpsc::{Receiver, TryRecvError};

use glam::vec2;
use mode13_formats::reload::{Message, VERSION};

use self::contents::Contents;
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::geometry::Rect;
use crate::data::assets::{AssetPack, Changes};
use crate::game::context::Context;
use crate::host::{Current, Host};
use crate::systems::draw::{Canvas, TextStyle};

/// About what fits on the canvas. The terminal has it all.
const MAX_SHOWN_CHARACTERS: usize = 600;
const MARGIN: f32 = 4.0;

pub(crate) struct Reload {
    messages: Receiver<Vec<u8>>,
    /// The start of a message that has not all come.
    received: Vec<u8>,
    /// What the last pack held.
    contents: Contents,
    has_reloaded: bool,
    /// What the tool found.
    problems: String,
    /// What the engine or the game made of the last pack.
    refusal: String,
}

impl Reload {
    /// `None`, unless `mode13 run` started the game.
    pub fn start(pack: &AssetPack) -> Result<Option<Self>> {
        let Some((version, messages)) = Current::messages() else { return Ok(None) };
        if version != VERSION {
            return Err(Error::new(
                "the `mode13` command and this game's engine differ in version",
            ));
        }
        Self::new(messages, pack).map(Some)
    }

    fn new(messages: Receiver<Vec<u8>>, pack: &AssetPack) -> Result<Self> {
        let (received, problems, refusal) = Default::default();
        let contents = Contents::of(&pack.read()?)?;
        Ok(Self { messages, received, contents, has_reloaded: false, problems, refusal })
    }

    /// Acts on what the tool has sent.
    pub fn receive(&mut self, ctx: &mut Context) {
        loop {
            match self.messages.try_recv() {
                Ok(bytes) => self.received.extend(bytes),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => return ctx.quit(),
            }
            while let Some(message) = Message::take(&mut self.received) {
                match message {
                    Message::Pack(bytes) => {
                        self.has_reloaded = true;
                        self.refusal.clear();
                        self.load(ctx, bytes).unwrap_or_else(|error| self.show(&error));
                    }
                    Message::Problems(text) => self.problems = shortened(&text),
                }
            }
        }
    }

    fn load(&mut self, ctx: &mut Context, bytes: Vec<u8>) -> Result<()> {
        let mut pack = AssetPack::from_bytes("the new assets", bytes).read()?;
        let contents = Contents::of(&pack)?;
        // A map that comes again unchanged keeps the cells that the game has set.
        let mut are_new = contents.are_maps_new(&self.contents).collect::<Vec<_>>().into_iter();
        pack.maps.retain(|_| are_new.next() == Some(true));
        let earlier = std::mem::take(&mut ctx.assets.changes);
        let merged = ctx.merge_parts(pack, 1);
        ctx.assets.changes = earlier;
        merged?;
        let changes = contents.changes(&self.contents, &ctx.assets);
        ctx.assets.changes.add(Changes::Only(changes));
        self.contents = contents;
        Ok(())
    }

    /// Once assets have been replaced, a failure is shown over the game, and does not end it.
    pub fn forgive(&mut self, result: Result<()>) -> Result<()> {
        match result {
            Err(error) if self.has_reloaded => self.show(&error),
            other => return other,
        }
        Ok(())
    }

    /// The same for [`Context::fail`], which is how a game refuses new data.
    pub fn forgive_game(&mut self, ctx: &mut Context) {
        if let Some(failure) = ctx.end.take_if(|end| end.is_err()) {
            ctx.end = self.forgive(failure).err().map(Err);
        }
    }

    fn show(&mut self, error: &Error) {
        let text = shortened(&error.to_string());
        if text != self.refusal {
            log::error!("{error}");
            self.refusal = text;
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let text = if self.problems.is_empty() { &self.refusal } else { &self.problems };
        if text.is_empty() {
            return;
        }
        canvas.begin_overlay();
        let size = canvas.size();
        let style = TextStyle::new().wrap(size.x - 2.0 * MARGIN);
        let height = canvas.assets().text_size(text, style).y + 2.0 * MARGIN;
        let top = (size.y - height).max(0.0);
        canvas.rect(Rect::new(0.0, top, size.x, height), Color::hex(0x701820));
        canvas.text_with(text, vec2(MARGIN, top + MARGIN), style);
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_SHOWN_CHARACTERS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.trim_end().into(),
    }
}
