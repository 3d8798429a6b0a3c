export { BasesPage as default } from "@/bases/bases-page";
