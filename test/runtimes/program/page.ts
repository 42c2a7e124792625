import { configure } from 'castchain';
import { decoratedReport } from './decorated.ts';

if (new URLSearchParams(location.search).get('codegen') === 'false') configure({ codegen: false });

const blocked = new Set<string>();
const report = decoratedReport();

// Violations arrive later, in order. One caused on purpose shows that all of the library's have arrived.
document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
  if (blockedURI === 'inline') document.body.textContent = JSON.stringify({ ...report, blocked: [...blocked] });
  else blocked.add(blockedURI);
});
document.head.append(Object.assign(document.createElement('script'), { textContent: ';' }));
