export { ClosesPage as default } from "@/closes/closes-page";
