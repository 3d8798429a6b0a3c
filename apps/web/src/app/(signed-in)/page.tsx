"use client";
import { Page } from "@/layout/page";
export default function Home() {
  return <Page title="Home">x</Page>;
}
