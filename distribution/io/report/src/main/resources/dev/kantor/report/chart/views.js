// A view maps places to pixels and draws the axes. A place is a value, or its logarithm on a log axis.
const INK = '#1b1f24', SOFT = '#57606a', GRID = '#e9edf1', FRAME = '#c3cad2';
const FONT = '12px system-ui, sans-serif';

// A number, with the digits that tell it from one that is `step` away.
function figure(value, step) {
  if (Math.abs(value) < step / 1000) return '0';
  const size = Math.floor(Math.log10(Math.abs(value)) + 1e-9);
  const digits = Math.min(15, Math.max(1, size - Math.floor(Math.log10(step) + 1e-9) + 1));
  const rounded = Number(value.toPrecision(digits));
  const text = size < -4 || size - digits > 4 ? rounded.toExponential().replace('e+', 'e') : String(rounded);
  return text.replace('-', '\u2212');
}

function roundValues(low, high, count) {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = power * [1, 2, 5, 10].find(m => m * power * (count + 1.5) >= high - low);
  const first = Math.ceil(low / step);
  const values = Array.from({length: count + 3}, (_, i) => (first + i) * step);
  return values.filter(value => value <= high).map(value => ({at: value, label: figure(value, step)}));
}

// At most about `count` round places between `low` and `high`, with their labels.
function ticks(axis, low, high, count) {
  if (axis.scale === 'bare') return [];
  if (axis.scale === 'linear') return roundValues(low, high, count);
  if (high - low < 1) return roundValues(10 ** low, 10 ** high, count).map(t => ({...t, at: Math.log10(t.at)}));
  const stride = Math.ceil((high - low) / count), found = [];
  for (let power = Math.floor(low / stride) * stride; power <= high; power += stride) {
    for (const multiple of 3 * (high - low) <= count + 2 ? [1, 2, 5] : [1]) {
      found.push({at: power + Math.log10(multiple), label: figure(multiple * 10 ** power, 10 ** power)});
    }
  }
  return found.filter(tick => tick.at >= low && tick.at <= high);
}

function rule(pen, from, to, colour) {
  pen.strokeStyle = colour;
  pen.lineWidth = 1;
  pen.beginPath();
  pen.moveTo(from[0], from[1]);
  pen.lineTo(to[0], to[1]);
  pen.stroke();
}

function write(pen, text, x, y, {colour = SOFT, align = 'center', angle = 0, room = Infinity} = {}) {
  let shown = text.slice(0, 200);
  while (shown.length > 2 && pen.measureText(shown).width > room) shown = shown.slice(0, -2) + '\u2026';
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  Object.assign(pen, {fillStyle: colour, textAlign: align, textBaseline: 'middle'});
  pen.fillText(shown, 0, 0);
  pen.restore();
}

const widest = (pen, marks) => Math.max(0, ...marks.map(tick => pen.measureText(tick.label).width));

// Two axes. Dragging pans.
class Plane {
  constructor(axes, equal) {
    Object.assign(this, {axes, equal});
    this.reset();
  }

  reset() {
    this.zoom = 1;
    this.centre = this.axes.map(axis => axis.middle);
  }

  magnify(factor, pixel = this.origin) {
    this.centre = this.centre.map((centre, k) => centre + (pixel[k] - this.origin[k]) / this.gain[k] * (1 - 1 / factor));
    this.zoom *= factor;
  }

  drag(...moved) {
    this.centre = this.centre.map((centre, k) => centre - moved[k] / this.gain[k]);
  }

  pixel(place) {
    return place.map((at, k) => this.origin[k] + (at - this.centre[k]) * this.gain[k]);
  }

  fit(left, width, height) {
    this.box = [left, 6, width - left - 8, height - 6 - 42];
    const size = this.box.slice(2);
    const gain = this.axes.map((axis, k) => this.zoom * size[k] / axis.width);
    if (this.equal) gain.fill(Math.min(...gain));
    this.gain = [gain[0], -gain[1]];
    this.origin = [left + size[0] / 2, 6 + size[1] / 2];
  }

  ticks(k, spacing) {
    const size = this.box[2 + k], half = size / Math.abs(this.gain[k]) / 2;
    return ticks(this.axes[k], this.centre[k] - half, this.centre[k] + half, Math.max(2, Math.floor(size / spacing)));
  }

  // Draws the axes, and clips the pen to the space between them.
  frame(pen, width, height) {
    this.fit(50, width, height);
    this.fit(Math.min(width / 2, 32 + widest(pen, this.ticks(1, 42))), width, height);
    const [left, top, across, down] = this.box, bottom = top + down;
    for (const tick of this.ticks(0, Math.max(56, 16 + widest(pen, this.ticks(0, 56))))) {
      const [x] = this.pixel([tick.at, 0]);
      rule(pen, [x, top], [x, bottom], GRID);
      if (x + widest(pen, [tick]) / 2 < width) write(pen, tick.label, x, bottom + 12);
    }
    for (const tick of this.ticks(1, 42)) {
      const [, y] = this.pixel([0, tick.at]);
      rule(pen, [left, y], [left + across, y], GRID);
      write(pen, tick.label, left - 6, y, {align: 'right'});
    }
    rule(pen, [left, top], [left, bottom], FRAME);
    rule(pen, [left, bottom], [left + across, bottom], FRAME);
    write(pen, this.axes[0].title, this.origin[0], height - 10, {colour: INK, room: across});
    write(pen, this.axes[1].title, 9, this.origin[1], {colour: INK, angle: -Math.PI / 2, room: down});
    pen.beginPath();
    pen.rect(...this.box);
    pen.clip();
  }
}

// Three axes, as a box seen from afar. Dragging turns it.
class Space {
  constructor(axes, equal) {
    const longest = Math.max(...axes.map(axis => axis.width));
    // A thin side is given some depth, to leave room for its labels.
    this.axes = axes.map(axis => equal ? {...axis, width: Math.max(axis.width, longest / 3)} : axis);
    this.sides = this.axes.map(axis => equal ? axis.width / longest : 1);
    this.reset();
  }

  reset() {
    Object.assign(this, {zoom: 1, turn: -0.6, tilt: 0.42});
  }

  magnify(factor) {
    this.zoom *= factor;
  }

  drag(right, down) {
    this.turn += right / 120;
    this.tilt = Math.max(-1.5, Math.min(1.5, this.tilt + down / 120));
  }

  // The pixel and the depth of a point of the box, whose coordinates run from -1/2 to 1/2.
  see(point) {
    const [x, y, z] = point.map((share, k) => share * this.sides[k] * this.gain);
    const right = x * Math.cos(this.turn) - y * Math.sin(this.turn);
    const away = x * Math.sin(this.turn) + y * Math.cos(this.turn);
    const up = z * Math.cos(this.tilt) + away * Math.sin(this.tilt);
    return [this.origin[0] + right, this.origin[1] - up, away * Math.cos(this.tilt) - z * Math.sin(this.tilt)];
  }

  pixel(place) {
    return this.see(place.map((at, k) => (at - this.axes[k].middle) / this.axes[k].width));
  }

  frame(pen, width, height) {
    const floor = Math.hypot(this.sides[0], this.sides[1]);
    this.origin = [width / 2 + 14, height / 2 - 18];
    this.gain = this.zoom * Math.min((width - 110) / floor, (height - 76) / (0.92 * this.sides[2] + 0.42 * floor));
    const far = [0, 1, 2].map(k => this.see([0, 0, 0].fill(1, k, k + 1))[2] > 0 ? 0.5 : -0.5);
    this.axes.forEach((_, k) => this.side(pen, k, far));
  }

  // Rules the two far walls that axis k runs along, and labels it on the outer edge of one of them.
  side(pen, k, far) {
    const axis = this.axes[k], others = [0, 1, 2].filter(j => j !== k);
    const on = (share, near) => this.see(far.map((end, j) => j === k ? share : j === near ? -end : end));
    const outer = k < 2 ? 1 - k : on(0, 0)[0] < on(0, 1)[0] ? 0 : 1;
    const [from, to, middle] = [on(-0.5, outer), on(0.5, outer), on(0, outer)];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const angle = Math.atan((to[1] - from[1]) / (to[0] - from[0])) || 0;
    const outward = [-Math.sin(angle), Math.cos(angle)];
    const sign = Math.sign(outward[0] * (middle[0] - this.origin[0]) + outward[1] * (middle[1] - this.origin[1]));
    const beside = (pixel, gap) => [0, 1].map(j => pixel[j] + sign * gap * outward[j]);
    const count = Math.max(2, Math.min(6, Math.floor(length / 40)));
    const marks = ticks(axis, axis.middle - axis.width / 2, axis.middle + axis.width / 2, count);
    const gap = 10 + Math.abs(outward[0]) * widest(pen, marks) / 2;
    for (const tick of marks) {
      const share = (tick.at - axis.middle) / axis.width;
      others.forEach(near => rule(pen, on(share), on(share, near), GRID));
      if (length > 40) write(pen, tick.label, ...beside(on(share, outer), gap));
    }
    [k, ...others].forEach(near => rule(pen, on(-0.5, near), on(0.5, near), FRAME));
    const upright = k === 2 ? -Math.PI / 2 : angle;
    write(pen, axis.title, ...beside(middle, 2 * gap + 6), {colour: INK, angle: upright, room: Math.max(length, 120)});
  }
}
