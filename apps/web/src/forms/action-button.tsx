import { Button, type ButtonProps, Tooltip, VisuallyHidden } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import Link from "next/link";
import { type ReactNode, useId } from "react";

interface ActionButtonProps extends Omit<ButtonProps, "disabled"> {
  /** Why this cannot be done now. It is the only way to disable the button. */
  readonly objection?: string | null | false;
  readonly onClick?: () => unknown;
  readonly href?: string;
  readonly type?: "submit";
  readonly "aria-label"?: string;
}

/** A disabled button stays within reach of the keyboard, and says why it is disabled. */
export function ActionButton({ objection, onClick, href, type, ...props }: ActionButtonProps): ReactNode {
  const id = useId();
  if (href && !objection) return <Button {...props} component={Link} prefetch={false} href={href} />;
  return (
    <>
      <Tooltip label={objection} disabled={!objection}>
        <Button
          {...props}
          type={type}
          data-disabled={objection ? true : undefined}
          aria-disabled={objection ? true : undefined}
          aria-describedby={objection ? id : undefined}
          onClick={(event) => (objection ? event.preventDefault() : void onClick?.())}
        />
      </Tooltip>
      {objection && <VisuallyHidden id={id}>{objection}</VisuallyHidden>}
    </>
  );
}

/** A file that the server writes. */
export function DownloadButton(props: ButtonProps & { href: string }): ReactNode {
  return (
    <Button
      component="a"
      download
      variant="default"
      leftSection={<IconDownload size={15} aria-hidden />}
      {...props}
    />
  );
}
