export { RegisterPage as default } from "@/register/register-page";
