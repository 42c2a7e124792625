import { messageOf } from '../mistake.js';

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const lineAt = (_: string, index: string) => `on line ${text.slice(0, Number(index)).split('\n').length}`;
    const reason = messageOf(error).replace(/(?:in JSON )?at position (\d+)(?: \(line.*)?/, lineAt);
    throw new Error(`is not JSON: ${reason}`, { cause: error });
  }
}
