// Handing the user a file.

export function save(name: string, contents: BlobPart, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contents], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function savePicture(name: string, canvas: HTMLCanvasElement): void {
  canvas.toBlob((picture) => picture && save(name, picture, "image/png"));
}

export function fileNameOf(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "waterhole"
  );
}
