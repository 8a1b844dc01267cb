// Builds the form from the installed plugins and the table's columns, and reads it back as a query.
// Names and descriptions only ever become text nodes.
export const byId = id => document.getElementById(id);
export const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));

const form = byId('form');
const OPTIONAL_ROLES = ['domain', 'solver', 'transport'];

// What was typed survives a rebuild, so a change of plugins loses nothing.
function showParameters(place, parameters) {
  const typed = new FormData(form);
  place.replaceChildren();
  for (const {name, type, description} of parameters.filter(parameter => !form.elements.namedItem(parameter.name))) {
    const label = add(place, 'label', {textContent: name});
    const inputMode = {integer: 'numeric', number: 'decimal'}[type] ?? 'text';
    add(label, 'input', {type: 'text', name, inputMode, placeholder: 'automatic', value: typed.get(name) ?? ''});
    add(label, 'small', {textContent: description});
  }
}

function offer(select, choices) {
  const chosen = select.value;
  select.replaceChildren(...choices.map(([text, value]) => new Option(text, value)));
  if (choices.some(([, value]) => value === chosen)) select.value = chosen;
}

function showRole(place, plugins) {
  const role = place.dataset.role;
  if (!place.firstChild) {
    const label = add(place, 'label', {textContent: role[0].toUpperCase() + role.slice(1)});
    add(label, 'select', {name: role});
    add(label, 'small');
    add(place, 'div', {className: 'parameters'});
  }
  const select = place.querySelector('select'), automatic = OPTIONAL_ROLES.includes(role) ? [['automatic', '']] : [];
  offer(select, [...automatic, ...plugins.map(plugin => [plugin.id, plugin.id])]);
  const describe = () => {
    const plugin = plugins.find(candidate => candidate.id === select.value);
    place.querySelector('small').textContent = plugin?.description ?? '';
    // Left open, the domain offers the default's options, and the choice is among the domains that take those given.
    showParameters(place.lastChild, (plugin ?? (role === 'domain' ? plugins[0] : null))?.parameters ?? []);
  };
  // A bound means something else in each domain, so it is not carried from one to the next.
  select.onchange = () => {
    place.lastChild.replaceChildren();
    describe();
  };
  describe();
}

export function showPlugins({plugins, options, tableOptions}) {
  for (const place of form.querySelectorAll('[data-role]')) {
    showRole(place, plugins.filter(plugin => plugin.role === place.dataset.role));
  }
  showParameters(byId('general'), options);
  showParameters(byId('reading'), tableOptions);
}

const boxes = () => [...byId('columns').querySelectorAll('input')];
const changed = box => box.checked !== box.defaultChecked;

// The user's own ticks survive a second reading of the table.
export function showColumns(columns) {
  const chosen = new Map(boxes().filter(changed).map(box => [box.value, box.checked]));
  byId('table-options').hidden = !columns.length;
  byId('columns').replaceChildren();
  for (const {name, fitted, reason} of columns) {
    const label = add(byId('columns'), 'label', {className: 'tick', title: fitted ? '' : `Not fitted: ${reason}`});
    add(label, 'input', {type: 'checkbox', value: name, defaultChecked: fitted, checked: chosen.get(name) ?? fitted});
    label.append(name);
  }
  const numeric = columns.filter(({reason}) => !['text', 'empty'].includes(reason));
  showCarried(numeric);
  offerColumns(form.elements.weights, 'none', columns);
  offerColumns(form.elements['orient-by'], 'none', columns);
  offerColumns(form.elements.by, 'none', columns);
  offerColumns(byId('longitude'), 'automatic', numeric);
  offerColumns(byId('latitude'), 'automatic', numeric);
}

const offerColumns = (select, usual, columns) => offer(select, [[usual, ''], ...columns.map(({name}) => [name, name])]);

const degrees = () => [byId('longitude').value, byId('latitude').value].filter(name => name);

// Degrees become metres, so another column joins them only if it is ticked again.
byId('degrees').onchange = () => {
  const pair = degrees(), smoothed = carried();
  for (const box of boxes()) {
    box.checked = pair.length === 2 ? pair.includes(box.value) : box.defaultChecked && !smoothed.includes(box.value);
  }
};

const carried = () => [...byId('carried').querySelectorAll(':checked')].map(box => box.value);

function showCarried(columns) {
  const chosen = carried();
  byId('carried').replaceChildren();
  for (const {name} of columns) {
    const label = add(byId('carried'), 'label', {className: 'tick'});
    add(label, 'input', {type: 'checkbox', value: name, checked: chosen.includes(name)});
    label.append(name);
  }
}

// A column that is smoothed along the curve leaves the fit, unless it is ticked there again.
byId('carried').onchange = ({target}) => {
  const box = boxes().find(({value}) => value === target.value);
  box.checked = box.defaultChecked && !target.checked && degrees().length < 2;
};

export function carry(name) {
  byId('trends').open = true;
  [...byId('carried').querySelectorAll('input')].find(box => box.value === name && !box.checked)?.click();
}

byId('untick').onclick = () => boxes().forEach(box => box.checked = false);

const filled = entries => new URLSearchParams(entries.filter(([, value]) => value.trim()));

export const readingOptions = () => filled([...byId('reading').querySelectorAll('input')].map(input => [input.name, input.value]));

const listed = names => names.map(name => `"${name.replaceAll('"', '""')}"`).join(',');

export function fitOptions() {
  if (degrees().length === 1) throw new Error('Choose both the longitude and the latitude, or neither.');
  form.elements.lonlat.value = degrees().join(',');
  form.elements.carry.value = listed(carried());
  const query = filled([...new FormData(form)]);
  // Unless a tick was changed, the server chooses the columns, so that it can still recognise degrees.
  const smoothed = carried();
  const usual = boxes().every(box => box.checked === (box.defaultChecked && !smoothed.includes(box.value)));
  if (usual && !query.has('lonlat')) return query;
  const ticked = boxes().filter(box => box.checked && ![query.get('weights'), query.get('by')].includes(box.value));
  if (!ticked.length) throw new Error('Tick at least one column to fit.');
  query.set('columns', listed(ticked.map(box => box.value)));
  return query;
}
