-- Each kind of constant, a closure with an upvalue, and a string whose size takes two bytes.
local greeting = "Hello"
local limits = { 9007199254740993, 2.5, flag = true, off = false }

local function greet(name)
  if name == nil then return "" end
  return greeting .. ", " .. name .. "!"
end

print(greet("Ada"), limits[2])
print("A long string is one that has more than forty bytes, and this one goes on until it has more than 127, so its size is in two bytes.")
