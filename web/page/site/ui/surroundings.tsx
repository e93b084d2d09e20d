// What a site puts round the screen.

import type { Surroundings } from "../../src/ui/shell.tsx";
import type { Host } from "../host.ts";
import { Loading, Stopped } from "./absence.tsx";
import { Banners } from "./banners.tsx";
import { Device } from "./device.tsx";

export function surroundings(host: Host, title: string): Surroundings {
  const { phase } = host;
  const around: Surroundings = {
    title,
    page: { route: "device", name: "Device", icon: "device", waiting: host.offer ? 1 : 0, content: <Device host={host} /> },
    banners: <Banners host={host} />,
  };
  if (phase.is === "loading") around.absence = { status: "Opening…", content: <Loading part={phase.part} /> };
  if (phase.is === "stopped") around.absence = { status: "Not running", content: <Stopped host={host} {...phase} /> };
  return around;
}
