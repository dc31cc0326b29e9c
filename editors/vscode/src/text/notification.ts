/** An error's message. Notifications turn `[a](b)` into a link, and names and paths in a message must stay text. */
export function asNotification(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replaceAll("](", "] (");
}
