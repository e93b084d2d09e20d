// What the parts of the page share. There are several contexts so that a change
// to one does not redraw the many rows that use only another.

import { type Context, createContext } from "preact";
import { useContext, useReducer } from "preact/hooks";
import type { Agent } from "../agent.ts";
import { Names } from "../names.ts";
import type { AppState } from "../state.ts";

export const AgentContext = createContext<Agent | undefined>(undefined);
export const AppContext = createContext<AppState | undefined>(undefined);
export const NamesContext = createContext(new Names());
/** Changes whenever a numbered question is asked or answered. */
export const AskingsContext = createContext(0);

function useProvided<T>(context: Context<T | undefined>): T {
  const value = useContext(context);
  if (value === undefined) throw new Error("a part of the page is outside its context");
  return value;
}

export const useAgent = (): Agent => useProvided(AgentContext);
export const useApp = (): AppState => useProvided(AppContext);
export const useNames = (): Names => useContext(NamesContext);

/** Returns a way to redraw a component after a change to its draft. */
export function useRedraw(): () => void {
  const [, count] = useReducer((times: number, more: number) => times + more, 0);
  return () => {
    count(1);
  };
}
