// Sends the table, follows its fit, and shows the result.
import {add, byId, carry, fitOptions, readingOptions, showColumns, showPlugins} from './form.js';
import {showPreview} from './preview.js';

const POLL_MILLISECONDS = 200, PLUGIN_POLL_MILLISECONDS = 3000;
const READING = 'Reading the table\u2026';

let table = null;     // the chosen file
let running = null;   // the AbortController of the fit in progress
let catalog = null;

async function call(address, request) {
  const response = await fetch(address, request).catch(() => {
    throw new Error('The request did not get through. Is kantor serve still running? If the file has changed, choose it again.');
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

function send(address, query) {
  if (table.size > catalog.limits.bodyBytes) {
    throw new Error(`${table.name} is larger than the ${catalog.limits.bodyBytes >> 20} MB that the server takes. Use kantor fit.`);
  }
  query.set('table-name', table.name);
  return call(`${address}?${query}`, {method: 'POST', body: table});
}

function say(status, error = '') {
  Object.assign(byId('status'), {textContent: status, hidden: !status});
  Object.assign(byId('error'), {textContent: error, hidden: !error});
}

function clearResult() {
  byId('files').replaceChildren();
  byId('report').hidden = true;
}

async function refreshPlugins() {
  const latest = await call('api/plugins');
  if (JSON.stringify(latest) !== JSON.stringify(catalog)) showPlugins(latest);
  catalog = latest;
}

async function inspect(file) {
  if (!file) return;
  if (file !== table) showColumns([]);
  table = file;
  running?.abort();
  clearResult();
  showPreview();
  byId('file-name').textContent = file.name;
  byId('file-facts').textContent = `${Math.ceil(file.size / 1024).toLocaleString('en')} KB`;
  say(READING);
  try {
    await ready;
    const {columns, rows} = await send('api/tables', readingOptions());
    if (table !== file) return;
    showColumns(columns);
    showPreview(columns, rows);
    if (byId('status').textContent === READING) say('Press Fit when you are ready.');
  } catch (failure) {
    if (table === file) say('', failure.message);
  }
  showButtons();
}

function showButtons() {
  byId('fit').disabled = !table || running !== null;
  byId('cancel').hidden = byId('progress').hidden = running === null;
}

function showProgress({status, progress}) {
  say(status === 'queued' ? 'Waiting for an earlier fit\u2026' : `Working: ${progress.stage}\u2026`);
  if (progress.fraction > 0) byId('progress').value = progress.fraction;
  else byId('progress').removeAttribute('value');
}

function showResult({files, notes}) {
  say(['Done, and certified.', ...notes].join(' '));
  for (const [name, href] of Object.entries(files)) add(byId('files'), 'a', {textContent: name, href, download: name});
  Object.assign(byId('report'), {src: files['report.html'], hidden: false});
  showPreview();
  byId('outcome').scrollIntoView();
}

async function follow(job, signal) {
  while (job.status === 'queued' || job.status === 'running') {
    if (signal.aborted) return call(job.url, {method: 'DELETE'});
    showProgress(job);
    await new Promise(resume => setTimeout(resume, POLL_MILLISECONDS));
    job = await call(job.url);
  }
  return job;
}

async function fit() {
  const file = table;
  running = new AbortController();
  clearResult();
  showButtons();
  showProgress({progress: {stage: 'sending the table'}});
  try {
    const job = await follow(await send('api/fits', fitOptions()), running.signal);
    if (table !== file) return;
    if (running.signal.aborted || job.status === 'cancelled') say('Cancelled.');
    else if (job.status === 'done') showResult(job);
    else say('', job.error);
  } catch (failure) {
    say('', failure.message);
  } finally {
    running = null;
    showButtons();
  }
}

async function trySample() {
  const response = await fetch('sample.csv').catch(() => null);
  if (!response?.ok) return say('', 'The sample did not arrive. Is kantor serve still running?');
  const file = new File([await response.blob()], 'sample.csv');
  await inspect(file);
  if (table !== file || !byId('error').hidden) return;
  carry('depth');
  byId('fit').click();
}

byId('sample').onclick = trySample;
byId('form').onsubmit = event => {
  event.preventDefault();
  fit();
};
byId('cancel').onclick = () => running?.abort();
byId('reading').onchange = () => inspect(table);
byId('file').onchange = ({target}) => {
  inspect(target.files[0]);
  // Otherwise choosing the same file again, after mending it, would count as no change.
  target.value = '';
};
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(type, event => {
    event.preventDefault();
    byId('drop').classList.toggle('over', type === 'dragover');
    if (type === 'drop') inspect(event.dataTransfer.files[0]);
  });
}
addEventListener('message', ({source, data}) => {
  if (source === byId('report').contentWindow && data.height > 0) byId('report').style.height = `${data.height + 2}px`;
});

const ready = refreshPlugins().catch(failure => say('', failure.message));
// A server that has gone is reported by the next thing that the user asks for.
setInterval(() => document.hidden || refreshPlugins().catch(() => {}), PLUGIN_POLL_MILLISECONDS);
