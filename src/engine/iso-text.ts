export function isoText(date: Date): string {
  return date.toISOString();
}
