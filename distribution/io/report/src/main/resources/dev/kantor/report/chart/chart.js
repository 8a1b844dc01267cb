// Turns each figure's data into a canvas, with its legend, tools and tooltip.
function decode(base64) {
  const bytes = new DataView(Uint8Array.from(atob(base64), letter => letter.charCodeAt(0)).buffer);
  return Array.from({length: bytes.byteLength / 8}, (_, i) => bytes.getFloat64(8 * i));
}

function readAxis({dataset}) {
  const [low, high] = decode(dataset.span);
  return {title: dataset.title, scale: dataset.scale, middle: low + (high - low) / 2, width: high - low};
}

function readLayer({dataset}, axes) {
  const values = decode(dataset.points), sizes = decode(dataset.sizes), [radius, opacity] = decode(dataset.look);
  const points = Array.from({length: values.length / axes.length}, (_, i) => axes.map((_, k) => values[i * axes.length + k]));
  return {
    ...dataset, points, sizes, radius, opacity, shown: true,
    places: points.map(point => point.map((value, k) => axes[k].scale === 'log' ? Math.log10(value) : value)),
    largest: sizes.reduce((a, b) => Math.max(a, b), 0),
    groups: dataset.groups.split(' ').filter(Boolean).map(Number),
    directed: 'directed' in dataset, numbered: 'numbered' in dataset,
  };
}

const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

class Chart {
  constructor(element) {
    this.element = element;
    this.axes = Array.from(element.querySelectorAll('.axis'), readAxis);
    this.layers = Array.from(element.querySelectorAll('.layer'), layer => readLayer(layer, this.axes));
    this.view = new (this.axes.length === 3 ? Space : Plane)(this.axes, 'equal' in element.dataset);
    this.canvas = add(element, 'canvas', {role: 'img', ariaLabel: element.firstChild.textContent});
    this.tip = add(element, 'div', {className: 'tip', hidden: true});
    this.addTools(add(element, 'div', {className: 'tools'}));
    this.addLegend(add(element, 'div', {className: 'legend'}));
    this.listen();
    this.draw();
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  addTools(tools) {
    const tool = (textContent, title, action) =>
      add(tools, 'button', {textContent, title, ariaLabel: title, onclick: () => { action(); this.draw(); }});
    tool('+', 'Zoom in (or double-click, or Ctrl and the wheel)', () => this.view.magnify(1.6));
    tool('\u2212', 'Zoom out', () => this.view.magnify(1 / 1.6));
    tool('\u21ba', 'Reset the view', () => this.view.reset());
  }

  addLegend(legend) {
    for (const name of new Set(this.layers.map(layer => layer.name).filter(Boolean))) {
      const layers = this.layers.filter(layer => layer.name === name);
      const button = add(legend, 'button', {ariaPressed: 'true', title: 'Show or hide'});
      add(button, 'img', {src: swatch(layers), alt: ''});
      button.append(name);
      button.onclick = () => {
        layers.forEach(layer => layer.shown = !layer.shown);
        button.ariaPressed = String(layers[0].shown);
        this.draw();
      };
    }
  }

  listen() {
    const at = event => [event.offsetX, event.offsetY];
    const on = (type, action) => this.canvas.addEventListener(type, action, {passive: false});
    let held = null;
    on('pointerdown', event => {
      this.canvas.setPointerCapture(event.pointerId);
      held = at(event);
      this.describe(held);
    });
    on('lostpointercapture', () => held = null);
    on('mouseleave', () => this.tip.hidden = true);
    on('pointermove', event => {
      if (!held) return this.describe(at(event));
      this.view.drag(event.offsetX - held[0], event.offsetY - held[1]);
      held = at(event);
      this.draw();
    });
    on('dblclick', event => {
      this.view.magnify(2, at(event));
      this.draw();
    });
    on('wheel', event => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.view.magnify(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 120), at(event));
      this.draw();
    });
  }

  draw() {
    const {clientWidth: width, clientHeight: height} = this.canvas, density = Math.max(2, devicePixelRatio);
    if (width < 100) return;
    const pen = Object.assign(this.canvas, {width: width * density, height: height * density}).getContext('2d');
    pen.scale(density, density);
    pen.font = FONT;
    this.view.frame(pen, width, height);
    for (const layer of this.layers) {
      layer.pixels = layer.shown ? layer.places.map(place => this.view.pixel(place)) : [];
      drawLayer(pen, layer, layer.pixels);
    }
    this.canvas.classList.toggle('zoomed', this.view.zoom > 1.01);
    this.tip.hidden = true;
  }

  // The point nearest to a pixel, if one is near. A cloud gives way to what is drawn over it.
  nearest([x, y]) {
    let best = {distance: 16};
    for (const layer of this.layers) {
      const handicap = {points: 0, line: 3, band: 6, cloud: 8}[layer.kind];
      layer.pixels?.forEach((pixel, index) => {
        const distance = Math.hypot(pixel[0] - x, pixel[1] - y) + handicap;
        if (distance < best.distance) best = {distance, layer, index};
      });
    }
    return best;
  }

  describe(pixel) {
    const {layer, index} = this.nearest(pixel);
    this.tip.hidden = !layer;
    if (!layer) return;
    const lines = [layer.sizes.length ? `${layer.name}, number ${index + 1}` : layer.name];
    layer.points[index].forEach((value, k) => {
      const {title, scale, width} = this.axes[k];
      const step = (scale === 'log' ? value : width / this.view.zoom) / 1000;
      if (scale !== 'bare') lines.push(`${title}: ${figure(value, step)}`);
    });
    if (layer.sizes.length) lines.push(`${layer.sizeName}: ${Number(layer.sizes[index].toPrecision(3))}`);
    if (layer.groups.length && !layer.sizes.length) lines.push(`group: ${layer.groups[index] + 1}`);
    this.tip.textContent = lines.filter(Boolean).join('\n');
    const [x, y] = layer.pixels[index], flipped = x > this.canvas.clientWidth / 2;
    this.tip.style.left = this.canvas.offsetLeft + x + (flipped ? -12 - this.tip.offsetWidth : 12) + 'px';
    this.tip.style.top = this.canvas.offsetTop + y - this.tip.offsetHeight / 2 + 'px';
  }
}

document.querySelectorAll('.chart').forEach(element => new Chart(element));

// A page that frames this one may size the frame to fit.
if (parent !== window) {
  new ResizeObserver(() => parent.postMessage({height: document.body.offsetHeight}, '*')).observe(document.body);
}
