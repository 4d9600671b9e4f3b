-- The benchmark's scenes in LÖVE, move for move as engine/examples/bench has them. Tiles and text
-- are sprite batches that are built once.
-- Arguments: SCENE COUNT FRAMES ATLAS.rgba [SHOT.rgba]
local data = require "scene_data"
local graphics, floor = love.graphics, math.floor

local function fraction(number, prime)
  return (number % 1021 * prime + floor(number / 1021) * 389) % 1021 / 1024
end

local function gather(count, size)
  local crowd = { count = count, right = 320 - size, bottom = 200 - size, x = {}, y = {}, dx = {}, dy = {} }
  for i = 0, count - 1 do
    local other = i + floor(i / 1021)
    crowd.x[i], crowd.y[i] = fraction(i, 631) * crowd.right, fraction(other, 277) * crowd.bottom
    crowd.dx[i], crowd.dy[i] = fraction(i, 157) * 3 - 1.5, fraction(other, 839) * 3 - 1.5
  end
  return crowd
end

local function bounce(count, places, speeds, limit)
  for i = 0, count - 1 do
    local place = places[i] + speeds[i]
    places[i] = place
    if place < 0 or place > limit then speeds[i] = -speeds[i] end
  end
end

-- A counting sort, which keeps equals in their order.
local starts, order = {}, {}
local function order_by_y(crowd)
  for row = 0, 256 do starts[row] = 0 end
  for i = 0, crowd.count - 1 do
    local row = floor(crowd.y[i] + 9.5)
    starts[row] = starts[row] + 1
  end
  for row = 1, 256 do starts[row] = starts[row] + starts[row - 1] end
  for i = 0, crowd.count - 1 do
    local row = floor(crowd.y[i] + 8.5)
    order[starts[row]], starts[row] = i, starts[row] + 1
  end
end

function love.run()
  local scene, count, frames, atlas_path, shot_path = unpack(love.arg.parseGameArguments(arg))
  local is_busy = scene == "busy"
  graphics.setDefaultFilter("nearest")
  local pixels = assert(io.open(atlas_path, "rb")):read("*a")
  local atlas = graphics.newImage(love.image.newImageData(data.ATLAS_WIDTH, data.ATLAS_HEIGHT, "rgba8", pixels))
  local canvas = graphics.newCanvas(320, 200)

  local function quad(part, x, y, size)
    return graphics.newQuad(part[1] + (x or 0), part[2] + (y or 0), size or part[3], size or part[4], atlas:getDimensions())
  end
  local function layer(cells)
    local batch = graphics.newSpriteBatch(atlas, 2000, "static")
    for row, tiles in ipairs(cells) do
      for column, tile in ipairs(tiles) do
        if tile > 0 then batch:add(quad(data.TILES, (tile - 1) % 8 * 8, floor((tile - 1) / 8) * 8, 8), column * 8 - 8, row * 8 - 8) end
      end
    end
    return batch
  end
  local backdrop, large, flash, small = quad(data.BACKDROP), quad(data.LARGE), quad(data.FLASH), quad(data.SMALL)
  local back, front, text = layer(data.BACK), layer(data.FRONT), graphics.newSpriteBatch(atlas, 60, "static")
  text:setColor(1, 224 / 255, 96 / 255)
  for i = 0, 59 do
    text:add(quad(data.DIGITS, (i < 30 and i % 10 or 9 - i % 10) * 8, 0, 8), i % 30 * 8, floor(i / 30) * 8)
  end
  local actors = is_busy and gather(20, 32) or gather(tonumber(count), 16)
  local particles, points = gather(is_busy and 500 or 0, 1), {}
  for i = 0, particles.count - 1 do points[i + 1] = { 0, 0, 1, i * 37 % 256 / 255, i * 101 % 256 / 255, 1 } end
  local batch, tick = graphics.newSpriteBatch(atlas, actors.count, "stream"), 0
  local steps, is_sorted = {}, scene == "actors" or scene == "world"
  for frame = 0, 7 do steps[frame] = quad(data.WALKER, frame * 16, 0, 16) end
  for i = 0, actors.count - 1 do order[i] = i end

  local function add(i)
    local x, y = floor(actors.x[i] + 0.5), floor(actors.y[i] + 0.5)
    if is_busy then return batch:add(i % 10 == 5 and flash or large, x, y) end
    if scene == "still" then return batch:add(small, x, y) end
    if scene == "turned" then return batch:add(small, x, y, i + actors.x[i] * 0.1, 1, 1, 8, 8) end
    local step, is_hurt = steps[floor((tick + i) / 6) % 8], scene == "actors" and i % 10 == 0
    if scene == "animated" then return batch:add(step, x, y) end
    if is_hurt then batch:setColor(1, 128 / 255, 128 / 255) end
    batch:add(step, x + 8, y, 0, actors.dx[i] < 0 and -1 or 1, 1, 8)
    if is_hurt then batch:setColor(1, 1, 1) end
  end

  return function()
    love.event.pump()
    tick = tick + 1
    for _, crowd in ipairs { actors, particles } do
      bounce(crowd.count, crowd.x, crowd.dx, crowd.right)
      bounce(crowd.count, crowd.y, crowd.dy, crowd.bottom)
    end
    batch:clear()
    if is_sorted then order_by_y(actors) end
    for turn = 0, actors.count - 1 do add(order[turn]) end
    for i = 0, particles.count - 1 do
      local point = points[i + 1]
      point[1], point[2] = floor(particles.x[i] + 0.5) + 0.5, floor(particles.y[i] + 0.5) + 0.5
    end

    graphics.setCanvas(canvas)
    graphics.clear(0, 0, 0, 1)
    graphics.setBlendMode("alpha")
    if is_busy then
      graphics.draw(atlas, backdrop)
      graphics.draw(back, -(tick % 320))
    end
    graphics.draw(batch)
    if is_busy then
      graphics.draw(front, -(tick % 320))
      graphics.points(points)
      graphics.draw(text, tick % 80)
    end
    graphics.setCanvas()
    graphics.clear(0, 0, 0, 1)
    graphics.setBlendMode("replace", "premultiplied")
    graphics.draw(canvas, 160, 40, 0, 5)

    local is_last = tick == tonumber(frames)
    if is_last and shot_path then
      graphics.captureScreenshot(function(shot)
        local file = assert(io.open(shot_path, "wb"))
        file:write(shot:getString())
        file:close()
      end)
    end
    graphics.present()
    return is_last and 0 or nil
  end
end

-- The usual handler shows the error in the window, and waits there.
function love.errorhandler(message)
  io.stderr:write(message, "\n")
  os.exit(1)
end
