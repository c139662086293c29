/**
 * Stands in for the signal-exit package, with which Ink unmounts when the process ends. The browser handles
 * signals itself. That package would also make SIGXFSZ fatal, so a save past the limit on file sizes would
 * end the program instead of showing an error.
 */
export default function onExit(): () => void {
  return () => {};
}
