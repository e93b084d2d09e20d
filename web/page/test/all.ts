// Every test, in one process.

import "./units.ts";
import "./widgets.ts";
import "./plain.ts";
import "./hostile.ts";
import "./host.ts";
import "./dispatcher.ts";
import "./friends.ts";
