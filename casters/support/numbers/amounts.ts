import { typedForm } from './locale.js';

/** Takes one unit off number text, and moves an accountant's sign to the front. The rest is left for the caster to judge. */
export function bareAmount(text: string, units: readonly string[], accounting = false): string {
  const signFirst = (amount: string) => (accounting ? withLeadingMinus(amount) : amount);
  // The sign may stand outside the unit or inside it.
  return signFirst(withoutUnit(signFirst(typedForm(text).trim()), units));
}

function withLeadingMinus(amount: string): string {
  // In '12.-' and '12,-' the dash stands for no cents.
  const [, bracketed, trailed] = /^\((.*)\)$|^(.*[^.,])-$/s.exec(amount) ?? [];
  const size = bracketed ?? trailed;
  return size === undefined ? amount : `-${size.trim()}`;
}

function withoutUnit(amount: string, units: readonly string[]): string {
  const sign = /^[+-]/.test(amount) ? amount.charAt(0) : '';
  for (const unit of units) {
    const rest = amount.slice(sign.length + unit.length);
    // The point in 'Rs.50' ends the abbreviation, so that is not half a rupee.
    const endsInPoint = /\p{L}$/u.test(unit) && rest.startsWith('.');
    if (amount.startsWith(unit, sign.length) && !endsInPoint) return sign + rest.trim();
    if (amount.endsWith(unit)) return amount.slice(0, -unit.length).trim();
  }
  return amount;
}
