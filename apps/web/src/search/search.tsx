import { Button, Kbd, Modal, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { SearchBox } from "./search-box";

/** Ctrl+K or ⌘K anywhere, and / wherever it would not be typed. */
function asksForSearch({
  key,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
  target,
  defaultPrevented,
}: KeyboardEvent): boolean {
  if (defaultPrevented || altKey) return false;
  if (ctrlKey || metaKey) return !shiftKey && (key === "k" || key === "K");
  return (
    key === "/" &&
    !(target instanceof Element && target.closest("input, textarea, select, [contenteditable]"))
  );
}

/** The header's button, and the dialog that it and the keyboard open. */
export function Search({ papers }: { papers: boolean }): ReactNode {
  const [opened, setOpened] = useState(false);
  useWindowEvent("keydown", (event) => {
    if (!asksForSearch(event)) return;
    event.preventDefault();
    // Over another dialog, Escape would close both, and lose what was typed in that one.
    if (!document.querySelector("[aria-modal=true]")) setOpened(true);
  });
  return (
    <>
      <Button
        variant="default"
        size="compact-sm"
        aria-label="Search"
        aria-haspopup="dialog"
        aria-keyshortcuts="Control+K Meta+K /"
        style={{ flexShrink: 0 }}
        onClick={() => setOpened(true)}
      >
        <IconSearch size={15} aria-hidden />
        <Text span size="xs" visibleFrom="sm" ml={6}>
          Search{" "}
          <Kbd size="xs" ml="md" aria-hidden>
            /
          </Kbd>
        </Text>
      </Button>
      <Modal
        title="Search"
        size="lg"
        opened={opened}
        onClose={() => setOpened(false)}
        transitionProps={{ duration: 0 }}
      >
        <SearchBox papers={papers} onChosen={() => setOpened(false)} />
      </Modal>
    </>
  );
}
