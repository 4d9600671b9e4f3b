//! The options screen's page of controls.

use glam::vec2;
use mode13_formats::strings::NAME_PREFIXES;

use crate::base::geometry::Rect;
use crate::data::assets::Assets;
use crate::game::context::Context;
use crate::game::ui::theme::Cue;
use crate::game::ui::{Menu, Theme};
use crate::systems::draw::Canvas;
use crate::systems::input::{ActionId, Binding, Button, Device, Input, Key};

/// Updates before a wait for a key gives up: a gamepad has no button to spare for cancelling.
const WAIT: u32 = 5 * 60;
/// The dead zone at the end of its slider, past which a stick feels broken.
const FULL_DEAD_ZONE: f32 = 0.5;
/// A narrower canvas has room for one device's bindings: those of the one in use.
const TWO_COLUMN_WIDTH: f32 = 240.0;
/// Without these, a player could not reach "Reset".
const MENU_BUTTONS: [Button; 6] =
    [Button::Up, Button::Down, Button::Left, Button::Right, Button::Confirm, Button::Back];
/// How many bindings a column has room for. The line at the foot has them all.
const IN_A_COLUMN: usize = 2;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Player,
    Heading,
    Action(ActionId),
    DeadZone,
    Reset,
    Done,
}

pub(super) struct Controls {
    theme: Theme,
    actions: Vec<ActionId>,
    /// Whose controls it shows.
    player: usize,
    /// Whether it shows every binding of an action, or only the main one on each device.
    shows_all: bool,
    menu: Menu<Item>,
    /// The device and the canvas's width that the rows were written for.
    written_for: Option<(Device, f32)>,
    step: Step,
}

enum Step {
    Choosing,
    Waiting {
        action: ActionId,
        ticks_left: u32,
        prompt: Menu<()>,
    },
    /// The answer is whether to reset.
    Asking(Menu<bool>),
}

/// The actions to list for a game that names none.
pub(super) fn usual(input: &Input) -> Vec<ActionId> {
    let mut actions: Vec<_> = input.actions().filter(|action| !action.is_built_in()).collect();
    if actions.is_empty() {
        let fixed = [Button::Confirm, Button::Back].map(ActionId::from);
        actions.extend(input.actions().filter(|action| !fixed.contains(action)));
    } else if actions.iter().all(|action| action.name() != "Pause") {
        actions.push(Button::Pause.into());
    }
    actions
}

impl Controls {
    pub fn new(
        ctx: &mut Context,
        theme: Theme,
        actions: Vec<ActionId>,
        players: Option<usize>,
    ) -> Self {
        let text = |key| ctx.assets.own_text(key);
        let mut menu = Menu::new().theme(theme).title(text("controls"));
        if let Some(count @ 2..) = players {
            menu = menu.choice(Item::Player, text("player"), 1..=count, 0);
        }
        menu = menu.button(Item::Heading, "").enabled(false);
        for &action in &actions {
            ctx.input.declare_enum_of(action);
            menu = menu
                .button(Item::Action(action), name_of(&ctx.assets, action))
                .hint(text("change-hint"));
        }
        let menu = menu
            .slider(Item::DeadZone, text("dead-zone"), 0.0)
            .hint(text("dead-zone-hint"))
            .button(Item::Reset, text("reset"))
            .button(Item::Done, text("done"))
            .on_back(Item::Done);
        let mut controls = Self {
            theme,
            actions,
            player: 0,
            shows_all: players.is_some(),
            menu,
            written_for: None,
            step: Step::Choosing,
        };
        controls.write_rows(ctx);
        controls
    }

    /// Returns whether the page is still open.
    pub fn update(&mut self, ctx: &mut Context) -> bool {
        match &mut self.step {
            Step::Choosing => match self.menu.update(ctx) {
                Some(Item::Action(action)) => self.wait_for(action, ctx),
                Some(Item::Player) => {
                    (self.player, self.written_for) = (self.menu.chosen(Item::Player), None);
                }
                Some(Item::DeadZone) => {
                    ctx.input.set_dead_zone(self.menu.level(Item::DeadZone) * FULL_DEAD_ZONE);
                }
                Some(Item::Reset) => {
                    let [title, no, yes] =
                        ["reset-question", "no", "yes"].map(|key| ctx.assets.own_text(key));
                    let menu = Menu::new().theme(self.theme).title(title);
                    self.step =
                        Step::Asking(menu.button(false, no).button(true, yes).on_back(false));
                }
                Some(Item::Done) => return false,
                Some(Item::Heading) | None => {}
            },
            Step::Waiting { ticks_left: 0, .. } => self.stop_waiting(Cue::Back, ctx),
            Step::Waiting { action, ticks_left, .. } => {
                *ticks_left -= 1;
                match (*action, ctx.input.capture()) {
                    (_, None) => {}
                    (_, Some(Binding::Key(Key::Escape))) => self.stop_waiting(Cue::Back, ctx),
                    (action, Some(binding)) => self.bind(action, binding, ctx),
                }
            }
            Step::Asking(menu) => {
                if let Some(is_sure) = menu.update(ctx) {
                    if is_sure {
                        ctx.input.restore_bindings(Default::default());
                    }
                    (self.step, self.written_for) = (Step::Choosing, None);
                }
            }
        }
        self.write_rows(ctx);
        true
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        match &self.step {
            Step::Choosing => self.menu.draw(canvas),
            Step::Asking(menu) => menu.draw(canvas),
            Step::Waiting { ticks_left, prompt, .. } => {
                prompt.draw(canvas);
                let inside = prompt.bounds(canvas).grown(-f32::from(self.theme.padding));
                let size = vec2(inside.w * *ticks_left as f32 / WAIT as f32, 2.0);
                canvas
                    .rect(Rect::at(vec2(inside.x, inside.bottom() - 3.0), size), self.theme.accent);
            }
        }
    }

    fn wait_for(&mut self, action: ActionId, ctx: &mut Context) {
        let way_out = match ctx.input.device() {
            Device::Keyboard => "escape-cancels",
            _ => "wait-cancels",
        };
        let text = ["press", way_out].map(|key| ctx.assets.own_text(key)).join("\n");
        let prompt = Menu::new().theme(self.theme).title(name_of(&ctx.assets, action)).text(text);
        self.step = Step::Waiting { action, ticks_left: WAIT, prompt };
        // So that the very next press is taken.
        ctx.input.capture();
    }

    fn stop_waiting(&mut self, cue: Cue, ctx: &mut Context) {
        self.theme.play(cue, ctx);
        (self.step, self.written_for) = (Step::Choosing, None);
    }

    fn bind(&mut self, action: ActionId, binding: Binding, ctx: &mut Context) {
        let (input, assets, player) = (&mut ctx.input, &ctx.assets, self.player);
        let (before, faults) = (input.changed_bindings().clone(), menu_faults(input));
        let has_it = |other: &ActionId| {
            *other != action && input.player(player).bindings(*other).contains(&binding)
        };
        let rival = self.actions.iter().copied().find(has_it);
        let loser = input.claim(player, action, binding);
        if menu_faults(input) > faults {
            input.restore_bindings(before);
            let key = label(assets, input, player, binding);
            self.menu.set_note(assets.phrase("mode13-menus-need").text("key", &key));
            return self.stop_waiting(Cue::Back, ctx);
        }
        self.menu.set_note(loser.or(rival.map(|it| (player, it))).map_or(
            String::new(),
            |(whose, rival)| {
                let (action, key) = (
                    name_of(assets, rival),
                    labels(assets, input, whose, rival, binding.is_pad(), 1),
                );
                let note = assets.phrase(if whose == player {
                    "mode13-now-bound"
                } else {
                    "mode13-now-bound-for"
                });
                note.text("action", &action)
                    .text("key", &key)
                    .number("player", whose + 1)
                    .to_string()
            },
        ));
        self.stop_waiting(Cue::Choose, ctx);
    }

    fn write_rows(&mut self, ctx: &Context) {
        let (input, width) = (&ctx.input, ctx.screen.size().x);
        if self.written_for.replace((input.device(), width)) == self.written_for {
            return;
        }
        let columns = |text: &dyn Fn(bool) -> String| match width < TWO_COLUMN_WIDTH {
            true => [text(input.device() != Device::Keyboard), String::new()],
            false => [text(false), text(true)],
        };
        let heading = |on_pad| ctx.assets.own_text(if on_pad { "gamepad" } else { "keyboard" });
        self.menu.set_columns(Item::Heading, columns(&heading));
        for &action in &self.actions {
            let list = |on_pad, most| labels(&ctx.assets, input, self.player, action, on_pad, most);
            let most = if self.shows_all { IN_A_COLUMN } else { 1 };
            self.menu.set_columns(Item::Action(action), columns(&|on_pad| list(on_pad, most)));
            if self.shows_all {
                let all = [false, true].map(|on_pad| list(on_pad, usize::MAX));
                self.menu.set_hint(Item::Action(action), all.join("  /  "));
            }
        }
        self.menu.set_level(Item::DeadZone, input.dead_zone() / FULL_DEAD_ZONE);
    }
}

fn main_binding(input: &Input, action: ActionId, on_pad: bool) -> Option<Binding> {
    input.player(0).bindings(action).iter().copied().find(|binding| binding.is_pad() == on_pad)
}

fn name_of(assets: &Assets, action: ActionId) -> String {
    assets.translated(NAME_PREFIXES[0], action)
}

fn label(assets: &Assets, input: &Input, player: usize, binding: Binding) -> String {
    assets.translated(NAME_PREFIXES[1], input.player(player).label_of(binding))
}

/// Lists the first `most` bindings of an action on one kind of device.
fn labels(
    assets: &Assets,
    input: &Input,
    player: usize,
    action: ActionId,
    on_pad: bool,
    most: usize,
) -> String {
    let seat = input.player(player);
    let bindings = seat.bindings(action).iter().filter(|binding| binding.is_pad() == on_pad);
    let labels: Vec<_> = bindings.take(most).map(|&it| label(assets, input, player, it)).collect();
    if labels.is_empty() { "-".into() } else { labels.join(", ") }
}

/// How often a menu button has no main binding on a device, or one that does something else in a
/// menu too.
fn menu_faults(input: &Input) -> usize {
    let player = input.player(0);
    let is_faulty = |button: Button, on_pad| {
        main_binding(input, button.into(), on_pad).is_none_or(|main| {
            let shares = |other: Button| other != button && player.bindings(other).contains(&main);
            matches!(main, Binding::Mouse(_)) || MENU_BUTTONS.into_iter().any(shares)
        })
    };
    let on = |on_pad| MENU_BUTTONS.into_iter().filter(|&button| is_faulty(button, on_pad)).count();
    on(false) + on(true)
}
