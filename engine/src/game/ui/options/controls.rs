//! The options screen's page of controls, which are the first player's.

use glam::vec2;

use crate::base::geometry::Rect;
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

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Heading,
    Action(ActionId),
    DeadZone,
    Reset,
    Done,
}

pub(super) struct Controls {
    theme: Theme,
    actions: Vec<ActionId>,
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
    pub fn new(ctx: &mut Context, theme: Theme, actions: Vec<ActionId>) -> Self {
        let mut menu =
            Menu::new().theme(theme).title("Controls").button(Item::Heading, "").enabled(false);
        for &action in &actions {
            ctx.input.declare_enum_of(action);
            menu = menu.button(Item::Action(action), action).hint("Choose it to change it");
        }
        let menu = menu
            .slider(Item::DeadZone, "Dead zone", 0.0)
            .hint("Raise it if a stick drifts")
            .button(Item::Reset, "Reset")
            .button(Item::Done, "Done")
            .on_back(Item::Done);
        let mut controls = Self { theme, actions, menu, written_for: None, step: Step::Choosing };
        controls.write_rows(ctx);
        controls
    }

    /// Returns whether the page is still open.
    pub fn update(&mut self, ctx: &mut Context) -> bool {
        match &mut self.step {
            Step::Choosing => match self.menu.update(ctx) {
                Some(Item::Action(action)) => self.wait_for(action, ctx),
                Some(Item::DeadZone) => {
                    ctx.input.set_dead_zone(self.menu.level(Item::DeadZone) * FULL_DEAD_ZONE);
                }
                Some(Item::Reset) => {
                    let menu = Menu::new().theme(self.theme).title("Reset all controls?");
                    self.step =
                        Step::Asking(menu.button(false, "No").button(true, "Yes").on_back(false));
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
            Device::Keyboard => "Escape cancels.",
            _ => "Wait to cancel.",
        };
        let text = format!("Press a key or button.\n{way_out}");
        let prompt = Menu::new().theme(self.theme).title(action).text(text);
        self.step = Step::Waiting { action, ticks_left: WAIT, prompt };
        // So that the very next press is taken.
        ctx.input.capture();
    }

    fn stop_waiting(&mut self, cue: Cue, ctx: &mut Context) {
        self.theme.play(cue, ctx);
        (self.step, self.written_for) = (Step::Choosing, None);
    }

    fn bind(&mut self, action: ActionId, binding: Binding, ctx: &mut Context) {
        let input = &mut ctx.input;
        let (before, faults) = (input.changed_bindings().clone(), menu_faults(input));
        let has_it = |other: &ActionId| {
            *other != action && input.player(0).bindings(*other).contains(&binding)
        };
        let rival = self.actions.iter().copied().find(has_it);
        input.rebind(0, action, binding);
        if menu_faults(input) > faults {
            input.restore_bindings(before);
            let label = input.player(0).label_of(binding);
            self.menu.set_note(format_args!("The menus need {label}"));
            return self.stop_waiting(Cue::Back, ctx);
        }
        self.menu.set_note(rival.map_or(String::new(), |rival| {
            format!("{rival} is now {}", main_label(input, rival, binding.is_pad()))
        }));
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
        let heading = |on_pad| if on_pad { "Gamepad" } else { "Keyboard" }.to_owned();
        self.menu.set_columns(Item::Heading, columns(&heading));
        for &action in &self.actions {
            self.menu.set_columns(
                Item::Action(action),
                columns(&|on_pad| main_label(input, action, on_pad)),
            );
        }
        self.menu.set_level(Item::DeadZone, input.dead_zone() / FULL_DEAD_ZONE);
    }
}

fn main_binding(input: &Input, action: ActionId, on_pad: bool) -> Option<Binding> {
    input.player(0).bindings(action).iter().copied().find(|binding| binding.is_pad() == on_pad)
}

fn main_label(input: &Input, action: ActionId, on_pad: bool) -> String {
    let label = |binding| input.player(0).label_of(binding).to_string();
    main_binding(input, action, on_pad).map_or_else(|| "-".into(), label)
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
