// The transport to an agent in another process: a WebSocket that keeps coming back.

import type { Transport } from "./agent.ts";

const firstPause = 200;
const longestPause = 2000;

export function socketTo(address: URL): Transport {
  return (listener) => {
    let pause = firstPause;
    let socket = open();

    function open(): WebSocket {
      const opened = new WebSocket(address);
      opened.onmessage = (event: MessageEvent<string>) => {
        pause = firstPause;
        listener.heard(event.data);
      };
      opened.onclose = () => {
        listener.lost();
        setTimeout(() => {
          socket = open();
        }, pause);
        pause = Math.min(2 * pause, longestPause);
      };
      return opened;
    }

    return (text) => {
      socket.send(text);
    };
  };
}
