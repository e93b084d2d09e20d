// The page's icons, as strokes on a grid of 24.

const strokes = {
  home: "M4 11 12 4l8 7v8a1 1 0 0 1-1 1h-4v-6H9v6H5a1 1 0 0 1-1-1Z",
  people:
    "M9 11a3.5 3.5 0 1 0 0-7 3.5 3.5 0 0 0 0 7Zm-6 9c0-4 3-6 6-6s6 2 6 6M16 4.5a3.3 3.3 0 0 1 0 6.2M18 14.5c2 .8 3 2.5 3 5.5",
  inbox: "M4 13 6.5 5h11l2.5 8v6H4Zm0 0h5l1 2.5h4l1-2.5h5",
  guest: "M4 5h16v14H4Zm0 4.5h16",
  device: "M8 3h8a1 1 0 0 1 1 1v16a1 1 0 0 1-1 1H8a1 1 0 0 1-1-1V4a1 1 0 0 1 1-1Zm3 14.5h2",
  warning: "M12 4 21 20H3Zm0 6v4.5m0 2.6v.1",
  check: "m5 12.5 4.5 4.5L19 7.5",
  plus: "M12 5v14M5 12h14",
  cross: "m6 6 12 12M18 6 6 18",
  sprout: "M12 21v-9m0 3c0-5-3-7-8-7 0 5 3 7 8 7Zm0-3c0-5 3-7 8-7 0 5-3 7-8 7Z",
};

export type IconName = keyof typeof strokes;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={strokes[name]} />
    </svg>
  );
}
