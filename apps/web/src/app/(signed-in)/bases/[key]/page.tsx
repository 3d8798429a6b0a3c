export { BasisPage as default } from "@/bases/basis-page";
