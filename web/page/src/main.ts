// The page that glpc agent --screen serves.

import { showScreen } from "./screen.tsx";
import { socketTo } from "./socket.ts";

const address = new URL("socket", location.href);
address.protocol = address.protocol.replace("http", "ws");
showScreen(document.body, socketTo(address));
