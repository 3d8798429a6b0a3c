export { ClosePage as default } from "@/closes/close-page";
