//! The options screen's first page: volumes and display.

use crate::game::context::Context;
use crate::game::ui::Menu;
use crate::systems::display::{DisplayMode, Enlarge, Filter, Scale};

const MODES: [(DisplayMode, &str); 3] =
    [(DisplayMode::Auto, "auto"), (DisplayMode::Hd720, "720p"), (DisplayMode::Hd1080, "1080p")];
const SCALES: [(Scale, &str); 4] = [
    (Scale::Integer, "exact"),
    (Scale::Fit, "fit"),
    (Scale::FourThree, "four-three"),
    (Scale::Wide, "wide"),
];
const FILTERS: [(Filter, &str); 4] = [
    (Filter::Auto, "auto"),
    (Filter::Nearest, "hard"),
    (Filter::Sharp, "sharp"),
    (Filter::Linear, "soft"),
];
const ENLARGERS: [(Enlarge, &str); 3] =
    [(Enlarge::Auto, "auto"), (Enlarge::Gl, "gpu"), (Enlarge::Display, "display")];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Language,
    Master,
    Music,
    Effects,
    Fullscreen,
    Mode,
    Scale,
    Filter,
    Scanlines,
    Enlarge,
    HiRes,
    Controls,
    Done,
}

pub(super) fn menu(ctx: &Context, has_hi_res: bool, has_controls: bool) -> Menu<Setting> {
    let assets = &ctx.assets;
    let text = |key| assets.own_text(key);
    let mut menu = Menu::new().title(text("options"));
    if assets.languages().count() > 1 {
        let names = assets.languages().map(|language| assets.name_of_language(language));
        let chosen = assets.languages().position(|it| Some(it) == assets.language());
        menu = menu.choice(Setting::Language, text("language"), names, chosen.unwrap_or(0));
    }
    menu = menu
        .slider(Setting::Master, text("volume"), 0.0)
        .slider(Setting::Music, text("music"), 0.0)
        .slider(Setting::Effects, text("effects"), 0.0)
        .toggle(Setting::Fullscreen, text("full-screen"), false)
        // Never greyed or left out: a replay must find the same rows in a window as on a console.
        .choice(Setting::Mode, text("screen-mode"), MODES.map(|(_, name)| text(name)), 0)
        .choice(Setting::Scale, text("picture"), SCALES.map(|(_, name)| text(name)), 0)
        .choice(Setting::Filter, text("pixels"), FILTERS.map(|(_, name)| text(name)), 0)
        .toggle(Setting::Scanlines, text("scanlines"), false);
    if ctx.input.has_scaler() {
        menu = menu.choice(
            Setting::Enlarge,
            text("enlarged-by"),
            ENLARGERS.map(|(_, name)| text(name)),
            0,
        );
    }
    if has_hi_res {
        menu = menu.toggle(Setting::HiRes, text("high-detail"), false);
    }
    if has_controls {
        menu = menu.button(Setting::Controls, text("open-controls"));
    }
    let mut menu = menu.button(Setting::Done, text("done")).on_back(Setting::Done);
    show(&mut menu, ctx);
    menu
}

/// Puts a change in force, and returns the row that was used.
pub(super) fn update(menu: &mut Menu<Setting>, ctx: &mut Context) -> Option<Setting> {
    // Alt+Enter, for one, changes a setting behind the menu's back.
    show(menu, ctx);
    let setting = menu.update(ctx)?;
    let (display, mut volumes) = (&mut ctx.display, ctx.audio.volumes());
    match setting {
        Setting::Language => {
            let language = ctx.assets.languages().nth(menu.chosen(setting))?.to_owned();
            ctx.assets.prefer_language(&language);
        }
        Setting::Master => volumes.master = menu.level(setting),
        Setting::Music => volumes.music = menu.level(setting),
        Setting::Effects => volumes.effects = menu.level(setting),
        Setting::Fullscreen => display.fullscreen = menu.is_on(setting),
        Setting::Mode => display.mode = MODES[menu.chosen(setting)].0,
        Setting::Scale => display.scale = SCALES[menu.chosen(setting)].0,
        Setting::Filter => display.filter = FILTERS[menu.chosen(setting)].0,
        Setting::Scanlines => display.scanlines = menu.is_on(setting),
        Setting::Enlarge => match ENLARGERS[menu.chosen(setting)].0 {
            Enlarge::Display => ctx.begin_trial(Enlarge::Display),
            other => display.enlarge = other,
        },
        Setting::HiRes => display.hi_res = menu.is_on(setting),
        Setting::Controls | Setting::Done => {}
    }
    ctx.audio.set_volumes(volumes);
    Some(setting)
}

fn show(menu: &mut Menu<Setting>, ctx: &Context) {
    fn place<T: PartialEq, const N: usize>(list: [(T, &str); N], value: T) -> usize {
        list.iter().position(|(listed, _)| *listed == value).unwrap_or(0)
    }
    let (display, volumes) = (ctx.display, ctx.audio.volumes());
    menu.set_level(Setting::Master, volumes.master);
    menu.set_level(Setting::Music, volumes.music);
    menu.set_level(Setting::Effects, volumes.effects);
    menu.set_on(Setting::Fullscreen, display.fullscreen);
    menu.set_chosen(Setting::Mode, place(MODES, display.mode));
    menu.set_chosen(Setting::Scale, place(SCALES, display.scale));
    menu.set_chosen(Setting::Filter, place(FILTERS, display.filter));
    menu.set_on(Setting::Scanlines, display.scanlines);
    menu.set_chosen(Setting::Enlarge, place(ENLARGERS, display.enlarge));
    menu.set_on(Setting::HiRes, display.hi_res);
}
