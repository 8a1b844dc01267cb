// Shows the first rows of the chosen table. Names and cells only ever become text nodes.
import {add, byId} from './form.js';

export function showPreview(columns = [], rows = []) {
  const table = byId('preview').querySelector('table');
  table.replaceChildren();
  byId('preview').hidden = !rows.length;
  if (!rows.length) return;
  const shown = columns.slice(0, rows[0].length);
  const part = shown.length < columns.length ? `, in ${shown.length} of its ${columns.length.toLocaleString('en')} columns` : '';
  byId('preview-title').textContent = `The table's first ${rows.length === 1 ? 'row' : `${rows.length} rows`}${part}`;
  const header = table.createTHead().insertRow(), body = table.createTBody();
  const className = column => shown[column].fitted ? 'number' : '';
  shown.forEach(({name}, column) => add(header, 'th', {textContent: name, scope: 'col', className: className(column)}));
  for (const cells of rows) {
    const row = body.insertRow();
    cells.forEach((textContent, column) => add(row, 'td', {textContent, className: className(column)}));
  }
}
