export { AccountPage as default } from "@/admin/account-page";
