local module = ...

-- Loads the pages from `folder`, which by default is this module's own.
function atlas.load(folder)
  folder = folder and folder .. "/" or (module or ""):gsub("%.", "/"):match("^.*/") or ""
  atlas.images = {}
  for page, name in ipairs(atlas.pages) do
    atlas.images[page] = love.graphics.newImage(folder .. name)
  end
  for _, sprite in pairs(atlas.sprites) do
    sprite.image = atlas.images[sprite.page]
    sprite.quad = love.graphics.newQuad(sprite.x, sprite.y, sprite.w, sprite.h, sprite.image:getDimensions())
  end
  return atlas
end

local function find(list, name)
  return list[name] or error("the atlas has no " .. tostring(name), 3)
end

-- Draws a sprite with its pivot at x, y.
function atlas.draw(name, x, y, angle, scale_x, scale_y)
  local sprite = find(atlas.sprites, name)
  local left, top = sprite.pivot_x - sprite.offset_x, sprite.pivot_y - sprite.offset_y
  angle, scale_x, scale_y = angle or 0, scale_x or 1, scale_y or scale_x or 1
  if sprite.rotated then
    angle, scale_x, scale_y, left, top = angle - math.pi / 2, scale_y, scale_x, sprite.w - top, left
  end
  love.graphics.draw(sprite.image, sprite.quad, x or 0, y or 0, angle, scale_x, scale_y, left, top)
end

-- The name of the sprite that a looping animation shows after `seconds`.
function atlas.frame(name, seconds)
  local animation = find(atlas.animations, name)
  local left = seconds * 1000 % animation.total
  for index, millis in ipairs(animation.millis) do
    left = left - millis
    if left < 0 then return animation.frames[index] end
  end
  return animation.frames[#animation.frames]
end

local function fill(list, part)
  for name, entry in pairs(part()) do list[name] = entry end
end
