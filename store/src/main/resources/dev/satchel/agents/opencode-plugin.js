// Written by `satchel connect`, which replaces it each time. `satchel disconnect opencode` removes it.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";

const commands = {};

const TIMEOUT_MS = 20_000;

/** The context that one of Satchel's hooks answers with. A hook that fails must never stop opencode. */
function hook(event, input) {
  if (!commands[event]) return Promise.resolve("");
  return new Promise((resolve) => {
    const child = spawn(commands[event], { shell: true, stdio: ["pipe", "pipe", "ignore"], timeout: TIMEOUT_MS });
    let answer = "";
    child.stdout.setEncoding("utf8").on("data", (text) => (answer += text));
    child.on("error", () => resolve("")).on("close", () => resolve(answer));
    child.stdin.on("error", () => {}).end(JSON.stringify(input));
  })
    .then((answer) => JSON.parse(answer).additionalContext ?? "")
    .catch(() => "");
}

export const Satchel = async ({ directory }) => {
  const briefings = new Map();
  const subagents = new Set();
  const ask = (event, session, more) => hook(event, { session_id: session, cwd: directory, ...more });

  /** Made once, since a system prompt that changes costs the provider's cache. */
  function briefing(session, source) {
    if (!briefings.has(session)) {
      briefings.set(session, ask(subagents.has(session) ? "subagent-start" : "session-start", session, { source }));
    }
    return briefings.get(session);
  }

  return {
    "experimental.chat.system.transform": async ({ sessionID }, { system }) => {
      // The request for a session's title may go to another provider, and needs no memory.
      if (!sessionID || system[0]?.startsWith("You are a title generator")) return;
      const text = await briefing(sessionID, "resume");
      // Some providers take only one system message.
      if (text) system.push([system.pop(), text].filter(Boolean).join("\n\n"));
    },

    "chat.message": async ({ sessionID }, { message, parts }) => {
      // The start hook syncs, so it comes first.
      await briefing(sessionID, "resume");
      const typed = parts.filter((part) => part.type === "text" && !part.synthetic);
      const text = await ask("prompt", sessionID, { prompt: typed.map((part) => part.text).join("\n") });
      if (!text) return;
      const id = `${parts.at(-1).id}${randomUUID().slice(0, 8)}`;
      parts.push({ id, sessionID, messageID: message.id, type: "text", text, synthetic: true });
    },

    "tool.execute.after": async ({ tool, sessionID, callID, args }, result) => {
      if (typeof result?.output !== "string") return;
      const text = await ask("tool-use", sessionID, { tool_name: tool, tool_input: args, tool_use_id: callID });
      if (text) result.output += `\n\n${text}`;
    },

    event: async ({ event: { type, properties } }) => {
      if (type === "session.created" && properties.info.parentID) {
        subagents.add(properties.info.id);
      } else if (type === "session.compacted") {
        briefings.delete(properties.sessionID);
        await briefing(properties.sessionID, "compact");
      } else if (type === "session.idle" && !subagents.has(properties.sessionID)) {
        // No event marks the exit.
        await ask("session-end", properties.sessionID);
      }
    },
  };
};
