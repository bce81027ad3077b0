<%@ page pageEncoding="UTF-8" %>Signed in
