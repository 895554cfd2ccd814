/** For text in HTML or SVG. XML has no way to write most control characters. */
export function escapeMarkup(text: unknown): string {
  return String(text)
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[^ -~\u00a0-\ufffd]/g, " ");
}
