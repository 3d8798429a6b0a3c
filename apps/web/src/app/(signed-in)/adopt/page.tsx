export { AdoptPage as default } from "@/assumption-tables/adopt-page";
