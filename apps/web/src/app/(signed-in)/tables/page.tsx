export { TablesPage as default } from "@/assumption-tables/tables-page";
