import { render } from "preact";

const socket = new WebSocket(new URL("socket", location.href.replace(/^http/, "ws")));
let heard = "";
socket.onmessage = (event: MessageEvent<string>) => {
  heard += event.data + "\n";
  render(<pre>{heard}</pre>, document.body);
};
