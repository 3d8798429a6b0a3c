import { createTheme, type CSSVariablesResolver } from "@mantine/core";

export const theme = createTheme({
  fontFamily: 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif',
  primaryColor: "blue",
  primaryShade: 8,
  defaultRadius: "sm",
  respectReducedMotion: true,
  cursorType: "pointer",
  black: "#1b2430",
  // Shade 8 of each carries white text at a contrast of 4.5 or more.
  // prettier-ignore
  colors: {
    blue: ["#eef4fc", "#dde9f8", "#bcd3f1", "#9dc0ee", "#7fadea", "#5b92d9", "#3f79c5", "#2d63ab", "#25589c", "#1a4379"],
    green: ["#edf8f1", "#d9f0e1", "#b4e0c4", "#8fd1a8", "#68c08b", "#45a96e", "#2f9159", "#237d4a", "#1c6f41", "#145431"],
    red: ["#fdf0ef", "#fbe0dd", "#f6c1bb", "#f3a59c", "#f08c80", "#e1675a", "#cf4a3c", "#bd392c", "#ab2f23", "#86231a"],
    yellow: ["#fdf7e7", "#faedc9", "#f4dc99", "#edca6b", "#e4b747", "#d09d22", "#b0810f", "#966c08", "#835d04", "#644700"],
    dark: ["#dfe4ea", "#c0c8d2", "#a2acb9", "#6f7a88", "#39424e", "#2d353f", "#232a33", "#1a2027", "#14191f", "#0f1317"],
  },
  fontSizes: { xs: "0.75rem", sm: "0.84375rem", md: "0.875rem", lg: "1rem", xl: "1.25rem" },
  headings: {
    fontWeight: "600",
    sizes: {
      h1: { fontSize: "1.375rem", lineHeight: "1.3" },
      h2: { fontSize: "1rem", lineHeight: "1.4" },
      h3: { fontSize: "0.875rem", lineHeight: "1.4" },
      h4: { fontSize: "0.84375rem", lineHeight: "1.4" },
    },
  },
  components: {
    Alert: { defaultProps: { variant: "light", p: "sm" } },
    Badge: { defaultProps: { variant: "light", tt: "none", fw: 600, radius: "sm" } },
    Button: { defaultProps: { fw: 500 } },
    Modal: { defaultProps: { closeButtonProps: { "aria-label": "Close" } } },
    Notification: { defaultProps: { closeButtonProps: { "aria-label": "Dismiss" } } },
    Paper: { defaultProps: { radius: "md" } },
    Tabs: { defaultProps: { keepMounted: false } },
    Tooltip: {
      defaultProps: { multiline: true, maw: 320, events: { hover: true, focus: true, touch: true } },
    },
  },
});

/** For badges, alerts and subtle buttons, which Mantine would make white on near-black. */
const darkTint = (color: string, background: string): Record<string, string> => ({
  [`--mantine-color-${color}-light`]: background,
  [`--mantine-color-${color}-light-color`]: `var(--mantine-color-${color}-2)`,
});

/** Mantine's own muted colours fall short of WCAG AA, so they are replaced. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#566170",
    "--mantine-color-placeholder": "#687382",
    "--mantine-color-error": "var(--mantine-color-red-8)",
    "--mantine-color-default-border": "#d9dee5",
    "--mantine-color-gray-light": "#e6eaef",
  },
  dark: {
    "--mantine-color-dimmed": "var(--mantine-color-dark-2)",
    "--mantine-color-placeholder": "#929dab",
    "--mantine-color-error": "var(--mantine-color-red-3)",
    ...darkTint("blue", "#1f3550"),
    ...darkTint("green", "#1b3a2b"),
    ...darkTint("red", "#472524"),
    ...darkTint("yellow", "#3a3420"),
    "--mantine-color-gray-light": "var(--mantine-color-dark-5)",
  },
});
