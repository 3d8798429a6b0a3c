export { TablePage as default } from "@/assumption-tables/table-page";
