import { type Failure, failureOfResponse, UNREACHABLE } from "@/api/failure";

export type Uploaded = { readonly id: string } | { readonly failure: Failure };

/** Stores a file on the server. It goes by XMLHttpRequest, since fetch does not report how much has been sent. */
export function upload(file: File, onProgress: (fraction: number) => void): Promise<Uploaded> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open("POST", `/files?name=${encodeURIComponent(file.name)}`);
    request.setRequestHeader("content-type", "application/octet-stream");
    request.upload.onprogress = ({ loaded, total }) => onProgress(total ? loaded / total : 0);
    request.onerror = () => resolve({ failure: UNREACHABLE });
    request.onload = () =>
      resolve(
        request.status < 300
          ? (JSON.parse(request.responseText) as { id: string })
          : { failure: failureOfResponse(request.status, request.responseText) },
      );
    request.send(file);
  });
}
