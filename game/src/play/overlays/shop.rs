//! The workbench's menu, where salvage buys upgrades.

use mode13::ui::GridMenu;

use crate::play::player;
use crate::play::prelude::*;
use crate::sprites::hud::gear as icons;
use crate::style::{CENTERED, THEME, YELLOW, key_name};

const CELL: Vec2 = vec2(46.0, 36.0);

#[derive(Clone, Copy, PartialEq)]
struct Ware {
    gear: Gear,
    price: u32,
    icon: Sprite,
    /// The key of what it does.
    about: &'static str,
}

/// The menu of a workbench.
pub struct Shop {
    /// `None` leaves it.
    menu: GridMenu<Option<Gear>>,
    /// The name of the key that does.
    back: String,
}

fn wares(tuning: &Tuning) -> [Ware; 5] {
    let upgrades = tuning.upgrades;
    [
        (Gear::Magnet, upgrades.magnet.0, icons::MAGNET, strings::MAGNET_ABOUT),
        (Gear::Fins, upgrades.fins.0, icons::FINS, strings::FINS_ABOUT),
        (Gear::Barb, upgrades.barb.0, icons::BARB, strings::BARB_ABOUT),
        (Gear::Coil, upgrades.coil.0, icons::COIL, strings::COIL_ABOUT),
        (Gear::Armour, upgrades.armour.0, icons::ARMOUR, strings::ARMOUR_ABOUT),
    ]
    .map(|(gear, price, icon, about)| Ware { gear, price, icon, about })
}

impl Shop {
    pub(super) fn new(ctx: &Context, stage: &Stage) -> Self {
        let (assets, wares) = (&ctx.assets, wares(&stage.tuning));
        let title = assets.phrase(strings::WORKBENCH);
        let empty = GridMenu::new(wares.len(), CELL).theme(THEME).title(title).on_back(None);
        let menu = wares.into_iter().fold(empty, |menu, Ware { gear, price, icon, about }| {
            let hint = format_args!("{}: {}", assets.phrase(gear.name()), assets.phrase(about));
            menu.cell(Some(gear), price).icon(icon).hint(hint)
        });
        let mut shop = Self { menu, back: key_name(assets, ctx.input.label(Button::Back)) };
        shop.restock(stage);
        shop
    }

    /// Returns whether it is still open.
    pub(super) fn update(&mut self, ctx: &mut Context, stage: &mut Stage) -> bool {
        let Some(choice) = self.menu.update(ctx) else { return true };
        let Some(ware) = wares(&stage.tuning).into_iter().find(|it| Some(it.gear) == choice) else {
            return false;
        };
        let carry = &mut stage.progress.tally.carry;
        carry.salvage = carry.salvage.saturating_sub(ware.price);
        carry.kit = carry.kit.with(ware.gear);
        player::refit(stage);
        ctx.audio.play(sounds::BUY);
        self.restock(stage);
        true
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, stage: &Stage) {
        self.menu.draw(canvas);
        let salvage = stage.progress.tally.carry.salvage;
        let purse = canvas.assets().phrase(strings::PURSE).number("count", salvage);
        let at = vec2(canvas.size().x / 2.0, canvas.size().y - 36.0);
        canvas.phrase(purse.text("back", &self.back), at, CENTERED.color(YELLOW));
    }

    /// Only what is not yet fitted, and can be paid for, can be chosen.
    fn restock(&mut self, stage: &Stage) {
        for Ware { gear, price, .. } in wares(&stage.tuning) {
            let can_pay = price <= stage.progress.tally.carry.salvage;
            self.menu.set_enabled(Some(gear), can_pay && !stage.has(gear));
            if stage.has(gear) {
                self.menu.set_label(Some(gear), "✓");
            }
        }
    }
}
