/** The apps that vendors read, by the name that `model` gives them. */
export const appNames: Record<string, string> = {
  chatgpt: "ChatGPT app",
  gemini: "Gemini app",
  "ai-mode": "Google AI Mode",
  "ai-overview": "Google AI Overviews",
};

/** The provider that asks the same assistant through its API. */
export const apiOfApp: Record<string, string> = { chatgpt: "openai", gemini: "google" };

/** The other apps are chats. */
export function isGoogleSearch(app: string): boolean {
  return app === "ai-mode" || app === "ai-overview";
}
