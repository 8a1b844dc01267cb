// Draws a layer, given the pixel of each of its points.
const PALETTE = document.body.dataset.palette.split(' ');
const DASHES = {solid: [], thin: [], dashed: [7, 5], dotted: [0.5, 4.5]};
// Groups differ in symbol as well as colour: a disc, then polygons of so many corners.
const CORNERS = [0, 3, 4];

const isPlaced = pixel => Number.isFinite(pixel[0] + pixel[1]);

function symbol(pen, [x, y], radius, corners) {
  pen.beginPath();
  if (!corners) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (let i = 0; i < corners; i++) {
    const angle = 2 * Math.PI * i / corners;
    pen.lineTo(x + 1.35 * radius * Math.sin(angle), y - 1.35 * radius * Math.cos(angle));
  }
  pen.closePath();
}

function drawPoints(pen, layer, pixels) {
  Object.assign(pen, {strokeStyle: '#fff', lineWidth: 1, fillStyle: layer.colour});
  pixels.forEach((pixel, i) => {
    if (!isPlaced(pixel)) return;
    const group = layer.groups[i];
    const radius = layer.largest ? Math.max(1.2, layer.radius * Math.sqrt(layer.sizes[i] / layer.largest)) : layer.radius;
    if (group !== undefined) pen.fillStyle = PALETTE[group % PALETTE.length];
    symbol(pen, pixel, radius, CORNERS[(group ?? 0) % CORNERS.length]);
    pen.fill();
    if (layer.kind === 'points' && radius > 3) pen.stroke();
  });
  if (!layer.numbered) return;
  Object.assign(pen, {font: 'bold ' + FONT, fillStyle: INK, lineWidth: 3, lineJoin: 'round'});
  pixels.forEach(([x, y], i) => {
    pen.strokeText(i + 1, x + layer.radius, y - layer.radius);
    pen.fillText(i + 1, x + layer.radius, y - layer.radius);
  });
}

function trace(pen, pixels) {
  pen.beginPath();
  pixels.forEach((pixel, i) => {
    if (isPlaced(pixel)) pen[i > 0 && isPlaced(pixels[i - 1]) ? 'lineTo' : 'moveTo'](pixel[0], pixel[1]);
  });
}

function drawArrowhead(pen, pixels) {
  const [x, y] = pixels.at(-1);
  const before = pixels.findLast(pixel => Math.hypot(pixel[0] - x, pixel[1] - y) > 2);
  if (!before) return;
  pen.translate(x, y);
  pen.rotate(Math.atan2(y - before[1], x - before[0]));
  // It stands clear of the end, where a point is often drawn.
  pen.stroke(new Path2D('M0 0H12'));
  trace(pen, [[24, 0], [11, 6.5], [11, -6.5]]);
  pen.fill();
}

function drawLine(pen, layer, pixels) {
  Object.assign(pen, {lineWidth: layer.stroke === 'thin' ? 1 : 2.2, lineJoin: 'round', lineCap: 'round'});
  pen.setLineDash(DASHES[layer.stroke]);
  trace(pen, pixels);
  pen.stroke();
  if (layer.directed && pixels.length > 1) drawArrowhead(pen, pixels);
}

function drawBand(pen, layer, pixels) {
  trace(pen, pixels.filter(isPlaced));
  pen.fill();
}

function drawLayer(pen, layer, pixels) {
  pen.save();
  Object.assign(pen, {globalAlpha: layer.opacity, fillStyle: layer.colour, strokeStyle: layer.colour});
  ({cloud: drawPoints, points: drawPoints, line: drawLine, band: drawBand})[layer.kind](pen, layer, pixels);
  pen.restore();
}

// A small picture of some layers, for the legend.
function swatch(layers) {
  const canvas = Object.assign(document.createElement('canvas'), {width: 78, height: 42});
  const pen = canvas.getContext('2d');
  pen.scale(3, 3);
  for (const layer of layers) {
    const dots = layer.groups.length ? [[4, 7], [13, 7], [22, 7]] : [[13, 7]];
    const pixels = {line: [[2, 7], [24, 7]], band: [[2, 1], [24, 1], [24, 13], [2, 13]]}[layer.kind] ?? dots;
    drawLayer(pen, {
      ...layer, directed: false, numbered: false, largest: 0, radius: layer.kind === 'cloud' ? 3 : 4.5,
      opacity: layer.kind === 'band' ? layer.opacity : 1, groups: layer.groups.length ? [0, 1, 2] : [],
    }, pixels);
  }
  return canvas.toDataURL();
}
