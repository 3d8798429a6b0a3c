export { ReportPage as default } from "@/committee/report-page";
