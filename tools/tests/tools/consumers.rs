//! LÖVE draws an atlas, and its pixels are compared with those that went in. The browser's readers
//! are in `tests/web`.

use std::process::Command;

use crate::exports::cast;
use crate::scratch::*;

const GAME: &str = r#"
local atlas = require("out.atlas").load()
assert(atlas.frame("blink", 0.019) == "blink#0" and atlas.frame("blink", 0.081) == "blink#1")
assert(atlas.sprites.panel.borders[2] == 3 and atlas.sprites["bars/1x"].rotated)
love.graphics.setBlendMode("alpha", "premultiplied")
for name, sprite in pairs(atlas.sprites) do
  local canvas = love.graphics.newCanvas(sprite.width, sprite.height)
  canvas:renderTo(function() atlas.draw(name, sprite.pivot_x, sprite.pivot_y) end)
  local file = assert(io.open("drawn/" .. name:gsub("/", "-") .. ".png", "wb"))
  file:write(canvas:newImageData():encode("png"):getString())
  file:close()
end
love.event.quit()
"#;

const SETTINGS: &str = "
function love.conf(t) t.modules.audio = false end
function love.errorhandler(message) io.stderr:write(message) os.exit(1) end";

#[test]
fn love_draws_every_sprite_as_it_was() {
    let scratch = Scratch::new();
    let cast = cast(&scratch);
    scratch.run("pack art -o out --format love --rotate --max-size 60x24");
    scratch.file("main.lua", GAME).file("conf.lua", SETTINGS).file("drawn/.keep", "");
    let mut love = Command::new("love");
    love.arg(".").current_dir(scratch.path("")).env("XDG_DATA_HOME", scratch.path(".data"));
    succeed(love.env("SDL_VIDEODRIVER", "offscreen"));
    for (name, image) in cast {
        assert!(
            open(scratch.path(&format!("drawn/{}.png", name.replace('/', "-")))) == image,
            "{name}"
        );
    }
}
